package dev.weir.internal.boundary;

import dev.weir.graph.Attributes;
import dev.weir.internal.island.EndListener;
import dev.weir.internal.island.FailureLog;
import dev.weir.internal.island.Waker;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A ring between two islands, with one {@link BoundaryWriter} and one {@link BoundaryReader}. Each
 * keeps its own position, so they share only the slots and the fields here.
 *
 * <p><b>Elements.</b> A slot holds an element or null. The writer fills it with a volatile write,
 * which publishes the element at once. The reader clears it and later raises {@code credit}, the
 * number of elements that may have been written in all. The writer reads the credit before it comes
 * back to that slot, so it finds it clear.
 *
 * <p><b>Sleep.</b> A side that cannot go on raises its flag and then looks again; the other side
 * makes progress and then looks at the flag. All four accesses are volatile, so either the sleeper
 * sees the progress or the other side sees the flag and wakes it. Wakers and endings pair up in the
 * same way. A needless wake-up does no harm.
 *
 * <p><b>The end.</b> The writer closes after its last element, so a reader that sees it closed and
 * then an empty slot has had everything; only an urgent failure does not wait for that. Each side
 * closes once, and then leaves the slots alone; the second to close discards what is left.
 */
public final class Boundary<T> {
  /** How one side ended. */
  public record Ending(@Nullable Throwable cause, Attributes attributes, long position) {}

  /** An atomic array would put one more load on the path of each element. */
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);

  /** How far the writer may be ahead of the reader, or 0 if it has to wait to be asked. */
  public final int readAhead;

  private final AtomicInteger closedSides = new AtomicInteger();
  private volatile @Nullable Object @Nullable [] slots;
  private volatile long credit;
  private volatile boolean readerAsleep;
  private volatile boolean writerAsleep;
  private volatile @Nullable Waker reader;
  private volatile @Nullable Waker writer;
  private volatile @Nullable Ending readerEnding;
  private volatile @Nullable Ending writerEnding;

  /** Written before {@code writerEnding}. */
  private boolean urgent;

  // Those of the two islands, each of which hears of the other's early end.
  private final @Nullable EndListener writersListener;
  private final @Nullable EndListener readersListener;

  public Boundary(int readAhead) {
    this(readAhead, null, null);
  }

  public Boundary(
      int readAhead, @Nullable EndListener writersListener, @Nullable EndListener readersListener) {
    this.writersListener = writersListener;
    this.readersListener = readersListener;
    this.readAhead = readAhead;
    this.credit = readAhead;
  }

  // For the writer

  void attachWriter(Waker waker) {
    writer = waker;
  }

  /** {@code position} must be below the credit. */
  void write(long position, T element) {
    @Nullable Object[] ring = slots;
    if (ring == null) {
      ring = new Object[Integer.highestOneBit(Math.max(1, 2 * readAhead - 1))];
      slots = ring;
    }
    SLOT.setVolatile(ring, (int) position & (ring.length - 1), element);
    if (readerAsleep) {
      readerAsleep = false;
      wake(reader);
    }
  }

  /** The credit. If that is no more than {@code position}, the writer is woken when it rises. */
  long awaitCredit(long position) {
    if (credit == position && !writerAsleep) {
      writerAsleep = true;
    }
    return credit;
  }

  @Nullable Ending readerEnding() {
    return readerEnding;
  }

  /** Lets the ending that follows overtake the elements. */
  void makeUrgent() {
    urgent = true;
  }

  public void closeWriter(Ending ending, FailureLog failures) {
    writerEnding = ending;
    writer = null;
    afterClose(failures);
    if (readersListener != null && ending.cause != null) {
      readersListener.onUpstreamFailure(ending.cause);
    }
    wake(reader);
  }

  // For the reader

  void attachReader(Waker waker) {
    reader = waker;
  }

  /** Takes the element at {@code position}, if it has been written. */
  @Nullable T take(long position) {
    @Nullable Object[] ring = slots;
    if (ring == null) {
      return null;
    }
    int index = (int) position & (ring.length - 1);
    @SuppressWarnings("unchecked") // Only write fills a slot.
    T element = (T) SLOT.getVolatile(ring, index);
    if (element != null) {
      ring[index] = null;
    }
    return element;
  }

  /** As {@link #take}; if there is no element, the reader is woken when one is written. */
  @Nullable T takeOrSleep(long position) {
    readerAsleep = true;
    T element = take(position);
    if (element != null) {
      readerAsleep = false;
    }
    return element;
  }

  void raiseCredit(long total) {
    credit = total;
    if (writerAsleep) {
      writerAsleep = false;
      wake(writer);
    }
  }

  /** How the writer ended, once a reader at {@code position} has had all that it wrote. */
  @Nullable Ending writerEnding(long position) {
    Ending ending = writerEnding;
    return ending != null && (ending.position == position || urgent) ? ending : null;
  }

  boolean isUrgent() {
    return urgent;
  }

  public void closeReader(Ending ending, FailureLog failures) {
    readerEnding = ending;
    reader = null;
    afterClose(failures);
    if (writersListener != null && ending.cause != null) {
      writersListener.onEnd(ending.cause);
    }
    wake(writer);
  }

  // For snapshots

  /** How many elements wait for a reader at {@code position}. They fill slots without a gap. */
  int heldFrom(long position) {
    @Nullable Object[] ring = slots;
    int atLeast = 0;
    for (int atMost = readAhead; ring != null && atLeast < atMost; ) {
      int middle = (atLeast + atMost) / 2;
      if (SLOT.getVolatile(ring, (int) (position + middle) & (ring.length - 1)) == null) {
        atMost = middle;
      } else {
        atLeast = middle + 1;
      }
    }
    return atLeast;
  }

  boolean hasCreditFor(long position) {
    return position < credit;
  }

  @Nullable Throwable writersFailure() {
    Ending ending = writerEnding;
    return ending == null ? null : ending.cause;
  }

  public boolean isWriterClosed() {
    return writerEnding != null;
  }

  private void afterClose(FailureLog failures) {
    if (closedSides.incrementAndGet() < 2) {
      return;
    }
    Ending read = readerEnding;
    Ending written = writerEnding;
    if (read == null || written == null) {
      throw new IllegalStateException("One side of a boundary closed twice");
    }
    for (long position = read.position; position < written.position; position++) {
      T lost = take(position);
      if (lost != null) {
        read.attributes.discard(lost, written.attributes);
      }
    }
    slots = null;
    // Equal causes mean that the failure crossed, in one direction or the other.
    if (written.cause != null && written.cause != read.cause) {
      failures.unseen("A stream failed after its consumer had cancelled", written.cause);
    }
  }

  private static void wake(@Nullable Waker side) {
    if (side != null) {
      side.wake();
    }
  }
}
