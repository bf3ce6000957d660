package dev.weir.hubs;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A bounded queue from one writer to one reader, each of which sleeps when it cannot go on.
 *
 * <p><b>Elements.</b> A slot holds an element or null. The writer fills it with a volatile write.
 * The reader clears it, and after every {@code creditBatch} raises {@code credit}, the number of
 * elements that may have been written in all. The writer reads the credit before it comes back to a
 * slot, so it finds that slot clear.
 *
 * <p><b>Sleep.</b> A side that cannot go on raises its flag and looks again; the other side makes
 * progress and then looks at the flag. The four accesses are volatile, so they have one order, and
 * whichever read comes last sees the other side's write: the sleeper goes on, or it is woken. A
 * waker lowers the flag before it wakes, so it cannot cancel a later sleep without ending it too. A
 * needless wake-up does no harm.
 *
 * <p><b>The end.</b> A side that has closed leaves the slots alone. The swap of {@code halfClosed}
 * orders the first to close before the second, which therefore has what is left to itself.
 */
abstract class Lane<T> {
  /** An atomic array would put one more load on the path of each element. */
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);

  // HotSpot keeps longs in this order and before the smaller fields, so the gaps give what each
  // side writes for every element a cache line of its own.
  @SuppressWarnings("unused")
  private long a1, a2, a3, a4, a5, a6;

  private long written;
  private long creditSeen;
  private long takenSeen;

  @SuppressWarnings("unused")
  private long b1, b2, b3, b4, b5, b6, b7;

  private long taken;
  private long nextCreditAt;
  private volatile long credit;

  @SuppressWarnings("unused")
  private long c1, c2, c3, c4, c5, c6, c7;

  private final int capacity;
  private final int creditBatch;
  private final AtomicBoolean halfClosed = new AtomicBoolean();
  private volatile boolean readerAsleep = true;
  private volatile boolean writerAsleep;
  private volatile @Nullable Object @Nullable [] slots;

  /** With a {@code creditBatch} above 1, the writer may wait though the lane is not quite full. */
  Lane(int capacity, int creditBatch) {
    this.creditBatch = creditBatch;
    this.capacity = capacity;
    this.credit = capacity;
    this.nextCreditAt = creditBatch;
  }

  /** Called by the writer, when there is an element for a reader that slept or has never read. */
  abstract void wakeReader();

  /** Called by the reader, when there is room for a writer that slept. */
  abstract void wakeWriter();

  // For the writer

  /** Whether an element may be written. If not, the writer is woken when one may. */
  final boolean hasRoomOrSleep() {
    if (written < creditSeen || written < (creditSeen = credit)) {
      return true;
    }
    writerAsleep = true;
    return written < (creditSeen = credit);
  }

  /** There must be room. */
  final void write(T element) {
    @Nullable Object[] ring = slots;
    if (ring == null) {
      ring = new Object[Integer.highestOneBit(2 * capacity - 1)];
      slots = ring;
    }
    SLOT.setVolatile(ring, index(written++, ring), element);
    if (readerAsleep) {
      readerAsleep = false;
      wakeReader();
    }
  }

  /** How many elements wait. Cleared slots show it, so the reader has no count to publish. */
  final int size() {
    takenSeen = Math.max(takenSeen, written - capacity);
    while (takenSeen < written && isClear(takenSeen)) {
      takenSeen++;
    }
    return (int) (written - takenSeen);
  }

  // For the reader

  /** The next element, if there is one. */
  final @Nullable T take() {
    T element = remove();
    if (element != null && taken == nextCreditAt) {
      nextCreditAt += creditBatch;
      credit = taken + capacity;
      if (writerAsleep) {
        writerAsleep = false;
        wakeWriter();
      }
    }
    return element;
  }

  /** As {@link #take}; if there is no element, the reader is woken when one is written. */
  public final @Nullable T takeOrSleep() {
    T element = take();
    if (element == null) {
      readerAsleep = true;
      element = take();
      if (element != null) {
        readerAsleep = false;
      }
    }
    return element;
  }

  final boolean isEmpty() {
    return isClear(taken);
  }

  // For snapshots, from any thread

  final long held() {
    return Math.max(0, written - taken);
  }

  final int capacity() {
    return capacity;
  }

  final boolean holdsUpWriter() {
    return writerAsleep && written >= credit;
  }

  // For both

  /**
   * Each side calls at most once. The second to call gives what is left to {@code discard}.
   *
   * @return whether this was the second
   */
  final boolean close(Consumer<T> discard) {
    if (!halfClosed.getAndSet(true)) {
      return false;
    }
    for (T lost = remove(); lost != null; lost = remove()) {
      discard.accept(lost);
    }
    return true;
  }

  private @Nullable T remove() {
    @Nullable Object[] ring = slots;
    if (ring == null) {
      return null;
    }
    int index = index(taken, ring);
    @SuppressWarnings("unchecked") // Only write fills a slot.
    T element = (T) SLOT.getVolatile(ring, index);
    if (element != null) {
      SLOT.setRelease(ring, index, (Object) null);
      taken++;
    }
    return element;
  }

  private boolean isClear(long position) {
    @Nullable Object[] ring = slots;
    return ring == null || SLOT.getVolatile(ring, index(position, ring)) == null;
  }

  private static int index(long position, @Nullable Object[] ring) {
    return (int) position & (ring.length - 1);
  }
}
