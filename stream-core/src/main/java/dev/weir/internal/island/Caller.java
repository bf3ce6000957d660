package dev.weir.internal.island;

import dev.weir.internal.util.WeirThread;
import dev.weir.runtime.Dispatcher;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The dispatcher of a thread that waits for a stream's result. It takes the turns itself until it
 * {@linkplain #leave leaves}; later ones go to the materializer's dispatcher.
 *
 * <p>Other threads push turns onto a stack, and then unpark the caller. Leaving swaps the stack for
 * a mark, so each turn is taken by the caller or handed on.
 */
public final class Caller implements Dispatcher {
  private record Waiting(Runnable turn, @Nullable Waiting older) {}

  private static final Waiting LEFT = new Waiting(() -> {}, null);

  /**
   * Whether it takes the turns of the run's async parts too. If streams depend on its thread, those
   * parts might otherwise wait for that very thread.
   */
  public final boolean takesAllTurns;

  /** All islands of the run, as it was started. Only the caller's thread touches this. */
  public List<Island> islands = List.of();

  private final Thread thread = Thread.currentThread();
  private final Dispatcher successor;
  private final AtomicReference<@Nullable Waiting> sent = new AtomicReference<>();

  // Only the caller's thread touches these.
  private final Queue<Runnable> turns = new ArrayDeque<>(2);
  private boolean left;

  public Caller(Dispatcher successor) {
    this.successor = successor;
    this.takesAllTurns = thread instanceof WeirThread || Island.current() != null;
  }

  @Override
  public void dispatch(Runnable turn) {
    if (Thread.currentThread() == thread && !left) {
      turns.add(turn);
      return;
    }
    Waiting seen;
    do {
      seen = sent.get();
      if (seen == LEFT) {
        successor.dispatch(turn);
        return;
      }
    } while (!sent.compareAndSet(seen, new Waiting(turn, seen)));
    LockSupport.unpark(thread);
  }

  @Override
  public boolean requeue(Runnable turn) {
    if (sent.get() == LEFT) {
      return successor.requeue(turn);
    }
    dispatch(turn);
    return true;
  }

  /** Takes turns until {@code result} is done, or the thread is interrupted. */
  public void takeTurnsUntil(CompletableFuture<?> result) {
    boolean listens = false;
    while (!result.isDone() && !thread.isInterrupted()) {
      if (takeTurn()) {
        continue;
      }
      if (listens) {
        park();
      } else {
        listens = true;
        var unused = result.whenComplete((value, failure) -> LockSupport.unpark(thread));
      }
    }
  }

  /** The result may depend on a turn that waits for this very thread, so its pool has to know. */
  private void park() {
    WeirThread.noteWaitForStream(true);
    LockSupport.park(this);
    WeirThread.noteWaitForStream(false);
  }

  /** False if no turn waits. */
  public boolean takeTurn() {
    if (sent.get() != null) {
      collect(sent.getAndSet(null));
    }
    Runnable turn = turns.poll();
    if (turn != null) {
      turn.run();
    }
    return turn != null;
  }

  public void leave() {
    left = true;
    collect(sent.getAndSet(LEFT));
    for (Runnable turn = turns.poll(); turn != null; turn = turns.poll()) {
      try {
        successor.dispatch(turn);
      } catch (Throwable refusal) {
        turn.run(); // Its mailbox hears of the refusal when it asks for another turn.
      }
    }
  }

  /** The turns are those of different islands, so their order does not matter. */
  private void collect(@Nullable Waiting stack) {
    for (Waiting waiting = stack; waiting != null; waiting = waiting.older) {
      turns.add(waiting.turn);
    }
  }
}
