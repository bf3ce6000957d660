package dev.weir.runtime;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The turns that one worker has dispatched. Others only sweep it, so its lock is rarely contended.
 */
final class LocalQueue {
  private final Queue<Runnable> turns = new ArrayDeque<>();

  // Written under the lock.
  private volatile long added;
  private volatile long taken;
  private long addedAtLastSweep;

  @SuppressWarnings("NonAtomicVolatileUpdate")
  synchronized void add(Runnable turn) {
    turns.add(turn);
    added++;
  }

  @Nullable Runnable poll() {
    return isEmpty() ? null : take();
  }

  @SuppressWarnings("NonAtomicVolatileUpdate")
  private synchronized @Nullable Runnable take() {
    Runnable turn = turns.poll();
    if (turn != null) {
      taken++;
    }
    return turn;
  }

  /** Moves out the turns that were here at the last sweep too. */
  void sweepInto(Queue<Runnable> target) {
    if (!isEmpty()) {
      synchronized (this) {
        while (taken < addedAtLastSweep) {
          target.add(take());
        }
        addedAtLastSweep = added;
      }
    }
  }

  boolean isEmpty() {
    return taken == added; // In this order, a turn that is there throughout is never missed.
  }

  long added() {
    return added;
  }
}
