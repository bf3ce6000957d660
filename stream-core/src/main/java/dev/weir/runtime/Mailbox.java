package dev.weir.runtime;

import dev.weir.internal.util.Arguments;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.jctools.queues.MessagePassingQueue;
import org.jctools.queues.atomic.unpadded.MpscLinkedAtomicUnpaddedQueue;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded queue of messages whose owner takes turns on a {@link Dispatcher}. Turns never
 * overlap, each sees what the ones before it did, and each sender's messages keep their order.
 */
public abstract class Mailbox<M> {
  // Whoever moves `claimed` from 0 to 1 owns the next turn. The claim ends with a volatile write
  // and the next begins with a compare-and-set, which orders one turn before the next.
  //
  // No message is stranded. A sender swaps the queue's tail and then reads `claimed`; a turn that
  // ends clears `claimed` and then reads the tail. These four accesses are sequentially
  // consistent, so at least one side sees the other's write and tries to claim.
  private static final AtomicIntegerFieldUpdater<Turns> CLAIMED =
      AtomicIntegerFieldUpdater.newUpdater(Turns.class, "claimed");

  private final MessagePassingQueue<M> messages = new MpscLinkedAtomicUnpaddedQueue<>();
  private final Turns turns;
  private final Dispatcher dispatcher;

  /** Makes a mailbox that keeps what it is sent until {@link #start}. */
  @SuppressWarnings("this-escape") // The turns only keep the reference.
  protected Mailbox(Dispatcher dispatcher) {
    Dispatcher.Gate gate = Arguments.notNull(dispatcher, "dispatcher").newGate();
    this.dispatcher = gate == null ? dispatcher : gate;
    this.turns = new Turns(this, gate);
  }

  /** Dispatches the first turn. Its creator calls this, once. */
  protected final void start() {
    if (turns.gate == null) {
      dispatch();
    } else {
      turns.gate.pass(this::dispatch);
    }
  }

  /** Adds a message, and sees to it that a turn follows. Any thread may call. */
  public final void send(M message) {
    if (turns.gate == null) {
      add(message);
    } else {
      turns.gate.pass(() -> add(message));
    }
  }

  private void add(M message) {
    messages.offer(message);
    if (turns.claim()) {
      dispatch();
    }
  }

  /** As {@link #send}, but never waits at a {@link Dispatcher.Gate} for a turn to end. */
  protected final void sendWithoutWaiting(M message) {
    messages.offer(message);
    if (turns.claim()) {
      start();
    }
  }

  /**
   * Runs {@code visit} on this thread, ordered between the turns as if it were one, unless a turn
   * is due or under way. Any thread may call.
   *
   * @return whether it ran
   */
  protected final boolean tryVisit(Runnable visit) {
    boolean mailCame = false;
    try {
      synchronized (turns) { // So that one visitor does not take another for a turn.
        if (!messages.isEmpty() || !turns.claim()) {
          return false;
        }
        try {
          visit.run();
        } finally {
          mailCame = releaseAndReclaim();
        }
        return true;
      }
    } finally {
      if (mailCame) {
        start();
      }
    }
  }

  /** The next message, or null if there is none yet. Only a turn may call. */
  protected final @Nullable M poll() {
    // Does not wait for a sender that is half done: the end of the turn notices its message.
    return messages.relaxedPoll();
  }

  /**
   * Does at most {@code throughput} units of work. Must not throw.
   *
   * @return true to get another turn even if no message waits
   */
  protected abstract boolean turn(int throughput);

  /**
   * Called in place of a turn that the dispatcher refused, on the thread that asked for it. Must
   * take every message that {@link #poll} gives, and must not throw.
   */
  protected abstract void onRejected(Throwable cause);

  private void dispatch() {
    try {
      dispatcher.dispatch(turns);
    } catch (RuntimeException refusal) {
      reject(refusal);
    }
  }

  private void run() {
    while (turn(dispatcher.throughput()) || releaseAndReclaim()) {
      try {
        if (dispatcher.requeue(turns)) {
          return;
        }
      } catch (RuntimeException refusal) {
        reject(refusal);
        return;
      }
    }
  }

  private void reject(Throwable cause) {
    do {
      onRejected(cause);
    } while (releaseAndReclaim());
  }

  private boolean releaseAndReclaim() {
    turns.claimed = 0;
    return !messages.isEmpty() && turns.claim();
  }

  /** What the dispatcher runs; a class apart, so that nobody else can run a turn. */
  private static final class Turns implements Runnable {
    private final Mailbox<?> mailbox;
    volatile int claimed;

    /** Kept here, where it fills the padding and shares a cache line that senders read anyway. */
    final Dispatcher.@Nullable Gate gate;

    Turns(Mailbox<?> mailbox, Dispatcher.@Nullable Gate gate) {
      this.mailbox = mailbox;
      this.gate = gate;
      CLAIMED.lazySet(this, 1);
    }

    boolean claim() {
      return claimed == 0 && CLAIMED.compareAndSet(this, 0, 1);
    }

    @Override
    public void run() {
      mailbox.run();
    }
  }
}
