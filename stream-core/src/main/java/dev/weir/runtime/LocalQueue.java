package dev.weir.runtime;

import dev.weir.internal.util.Heap;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The turns that one worker has dispatched, in a ring. Only that worker adds and polls; any thread
 * may sweep.
 *
 * <p>A turn belongs to whoever swaps it out of its slot, so it is taken once. {@code polled} and
 * {@code swept} each pass a position only after its slot is clear, so the worker never writes over
 * a turn, and the queue never looks empty while it holds one.
 */
final class LocalQueue {
  private static final int CAPACITY = 256;

  private final AtomicReferenceArray<@Nullable Runnable> slots =
      new AtomicReferenceArray<>(CAPACITY);
  private final AtomicLong polled = new AtomicLong();
  private volatile long added;

  // Written under the lock.
  private volatile long swept;
  private long addedAtLastSweep;

  /** False if the ring is full. */
  boolean offer(Runnable turn) {
    long position = added;
    if (position - oldest() >= CAPACITY) {
      return false;
    }
    slots.setRelease(index(position), turn);
    added = position + 1;
    return true;
  }

  @Nullable Runnable poll() {
    for (long position = oldest(); position < added; position++) {
      Runnable turn = slots.getAndSet(index(position), null);
      polled.setRelease(position + 1);
      if (turn != null) {
        return turn;
      }
    }
    return null;
  }

  /**
   * Moves out the turns that were here at the last sweep too. A sweep that the worker has lapped
   * may take a newer one, which does no harm.
   */
  void sweepInto(Queue<Runnable> target) {
    if (isEmpty()) {
      return;
    }
    synchronized (this) {
      for (long position = oldest(); position < addedAtLastSweep; position++) {
        Runnable turn = slots.getAndSet(index(position), null);
        if (turn != null) {
          addWithoutFail(target, turn);
        }
      }
      swept = addedAtLastSweep;
      addedAtLastSweep = added;
    }
  }

  boolean isEmpty() {
    return oldest() == added; // In this order, a turn that is there throughout is never missed.
  }

  long added() {
    return added;
  }

  private long oldest() {
    return Math.max(polled.get(), swept);
  }

  private static int index(long position) {
    return (int) position & (CAPACITY - 1);
  }

  /** Nobody else has the turn now, and a lambda would need memory too. */
  private static void addWithoutFail(Queue<Runnable> target, Runnable turn) {
    for (int times = 0; ; times++) {
      try {
        target.add(turn);
        return;
      } catch (OutOfMemoryError full) {
        Heap.makeRoom(full, times);
      }
    }
  }
}
