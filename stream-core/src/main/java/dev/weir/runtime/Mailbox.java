package dev.weir.runtime;

import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Heap;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded queue of messages whose owner takes turns on a {@link Dispatcher}. Turns never
 * overlap, each sees what the ones before it did, and each sender's messages keep their order.
 */
public abstract class Mailbox<M> {
  static {
    Heap.prepare();
  }

  private final Turns<M> turns;
  private final Dispatcher dispatcher;

  /** Makes a mailbox that keeps what it is sent until {@link #start}. */
  @SuppressWarnings("this-escape") // The turns only keep the reference.
  protected Mailbox(Dispatcher dispatcher) {
    Dispatcher.Gate gate = Arguments.notNull(dispatcher, "dispatcher").newGate();
    this.dispatcher = gate == null ? dispatcher : gate;
    this.turns = new Turns<>(this, gate);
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
    if (turns.add(message)) {
      dispatch();
    }
  }

  /** As {@link #send}, but never waits at a {@link Dispatcher.Gate} for a turn to end. */
  protected final void sendWithoutWaiting(M message) {
    if (turns.add(message)) {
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
        if (!turns.tryClaim()) {
          return false;
        }
        try {
          visit.run();
        } finally {
          mailCame = !turns.tryRelease();
        }
        return true;
      }
    } finally {
      if (mailCame) {
        start();
      }
    }
  }

  /** The gate that the dispatcher gave this mailbox, if any. */
  protected final Dispatcher.@Nullable Gate gate() {
    return turns.gate;
  }

  /** Whether {@link #poll} would give a message. Only a turn may call. */
  protected final boolean isMessageWaiting() {
    return turns.hasMessage();
  }

  /** The next message, or null if there is none yet. Only a turn may call. */
  protected final @Nullable M poll() {
    return turns.poll();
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
    } catch (Throwable refusal) {
      reject(refusal);
    }
  }

  private void run() {
    while (turn(dispatcher.throughput()) || !turns.tryRelease()) {
      try {
        if (dispatcher.requeue(turns)) {
          return;
        }
      } catch (Throwable refusal) {
        reject(refusal);
        return;
      }
    }
  }

  private void reject(Throwable cause) {
    Heap.awaitRoomAfter(cause);
    if (cause instanceof OutOfMemoryError) {
      drainRejected(cause); // There may be no memory to load another class with.
    } else {
      Rejections.handle(this, cause);
    }
  }

  /** The caller has the claim. */
  void drainRejected(Throwable cause) {
    do {
      onRejected(cause);
    } while (!turns.tryRelease());
  }

  /** What the dispatcher runs; a class apart, so that nobody else can run a turn. */
  private static final class Turns<M> extends MessageQueue<M> implements Runnable {
    private final Mailbox<M> mailbox;

    /** Kept here, where it fills the padding and shares a cache line that senders read anyway. */
    final Dispatcher.@Nullable Gate gate;

    Turns(Mailbox<M> mailbox, Dispatcher.@Nullable Gate gate) {
      this.mailbox = mailbox;
      this.gate = gate;
    }

    @Override
    public void run() {
      mailbox.run();
    }
  }
}
