package dev.weir.internal.operators.share;

import dev.weir.internal.island.Waker;
import dev.weir.internal.step.StepReport;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The elements of one run of a shared source, between its writer and its readers.
 *
 * <p>This object's lock guards everything, and nobody is woken under it. A reader takes the lock
 * once for a batch, whose slots it then reads without: they were written before it had the lock,
 * and are not written again until it has told of a later position.
 */
final class ShareRing<T> {
  static final int CAPACITY = 256;

  /** So that the writer can go on while a reader is busy with the rest. */
  private static final int BATCH = CAPACITY / 4;

  /** One reader's place. */
  static final class Cursor<T> {
    final ShareRing<T> ring;

    // For the reader alone.

    /** The number of its next element. */
    long next;

    /** Where its batch ends. */
    long end;

    // Guarded by the ring.

    /** What the writer knows of {@link #next}. */
    private long told;

    private @Nullable Waker waker;
    private boolean asleep;

    private Cursor(ShareRing<T> ring, long start) {
      this.ring = ring;
      next = start;
      end = start;
      told = start;
    }
  }

  private final Object[] slots = new Object[CAPACITY];

  /** In order of arrival, so that a simulation's seed replays. */
  private final Set<Cursor<T>> readers = new LinkedHashSet<>();

  private List<Cursor<T>> sleepers = new ArrayList<>();
  private long written;

  /** No reader is more than the capacity behind this. */
  private long writable;

  /** The first element that no reader has taken. */
  private long furthest;

  private @Nullable Waker writer;

  /** The reader that has to wake the writer. */
  private @Nullable Cursor<T> awaited;

  /** Why the last reader left. */
  private @Nullable Throwable cancellation;

  private boolean ended;
  private @Nullable Throwable failure;
  private boolean failureShown;

  /** Whether upstream has stopped, or is about to. */
  synchronized boolean isClosed() {
    return ended || cancellation != null;
  }

  // For a reader

  /** Null if this is closed. */
  synchronized @Nullable Cursor<T> join() {
    if (isClosed()) {
      return null;
    }
    Cursor<T> cursor = new Cursor<>(this, furthest);
    readers.add(cursor);
    return cursor;
  }

  synchronized void attachReader(Cursor<T> cursor, Waker waker) {
    cursor.waker = waker;
  }

  @SuppressWarnings("unchecked") // Only write fills the slots.
  T get(long number) {
    return (T) slots[(int) number & (CAPACITY - 1)];
  }

  /**
   * Tells how far the reader has come, and renews its batch. If that is empty it will be woken.
   *
   * @return false if upstream has ended, and the reader has had all
   */
  boolean advance(Cursor<T> cursor) {
    Waker toWake;
    boolean open;
    synchronized (this) {
      toWake = cursor.next > cursor.told ? release(cursor) : null;
      cursor.end = Math.min(written, cursor.next + BATCH);
      open = cursor.next < written || !ended;
      if (cursor.next == written && !cursor.asleep) {
        cursor.asleep = true;
        sleepers.add(cursor);
      }
    }
    wake(toWake);
    return open;
  }

  /** Returns the writer, if it has waited for this reader. */
  private @Nullable Waker release(Cursor<T> cursor) {
    cursor.told = cursor.next;
    furthest = Math.max(furthest, cursor.next);
    if (awaited != cursor) {
      return null;
    }
    awaited = null;
    return writer;
  }

  /** What upstream failed with, for a reader that passes it on. */
  synchronized @Nullable Throwable showFailure() {
    failureShown = true;
    return failure;
  }

  /**
   * The last to leave cancels upstream with its cause, and gives {@code lost} what nobody took.
   *
   * @return upstream's failure, if that was the last reader and none has passed it on
   */
  @Nullable Throwable leave(Cursor<T> cursor, Throwable cause, Consumer<T> lost) {
    Waker toWake;
    long from = 0;
    long to = 0;
    Throwable unseen = null;
    synchronized (this) {
      readers.remove(cursor);
      if (cursor.asleep) {
        sleepers.remove(cursor);
      }
      toWake = release(cursor);
      if (readers.isEmpty()) {
        cancellation = cause;
        toWake = writer;
        from = furthest;
        to = written;
        unseen = failureShown ? null : failure;
      }
    }
    wake(toWake);
    for (long number = from; number < to; number++) {
      lost.accept(get(number));
    }
    return unseen;
  }

  synchronized void reportReader(Cursor<T> cursor, StepReport report) {
    report.standsFor(cursor);
    report.buffer(written - cursor.told, CAPACITY);
    report.holdsBack(failure);
    if (cursor.told == written && !ended) {
      report.waitsFor("the shared source");
      report.waitsOn(List.of(this), false);
    }
  }

  // For the writer

  synchronized void attachWriter(Waker waker) {
    writer = waker;
  }

  synchronized @Nullable Throwable cancellation() {
    return cancellation;
  }

  /** If not, the writer is woken when there may be. */
  synchronized boolean hasRoom() {
    if (written == writable && awaited == null && !readers.isEmpty()) {
      Cursor<T> slowest = readers.iterator().next();
      for (Cursor<T> reader : readers) {
        slowest = reader.told < slowest.told ? reader : slowest;
      }
      writable = slowest.told + CAPACITY;
      awaited = written == writable ? slowest : null;
    }
    return written < writable && cancellation == null;
  }

  /**
   * There must have been room.
   *
   * @return for how many more there is known to be room; negative if all readers have left, and the
   *     element is still the caller's
   */
  long write(T element) {
    List<Cursor<T>> toWake;
    long room;
    synchronized (this) {
      if (cancellation != null) {
        return -1;
      }
      slots[(int) written++ & (CAPACITY - 1)] = element;
      room = writable - written;
      if (sleepers.isEmpty()) {
        return room;
      }
      toWake = sleepers;
      sleepers = new ArrayList<>();
      toWake.forEach(cursor -> cursor.asleep = false);
    }
    toWake.forEach(cursor -> wake(cursor.waker)); // Set once, before the cursor first slept.
    return room;
  }

  /** The first call counts. False if there is no reader to hear of it. */
  boolean end(@Nullable Throwable cause) {
    boolean heard;
    synchronized (this) {
      failure = ended ? failure : cause;
      ended = true;
      writer = null;
      heard = !readers.isEmpty();
    }
    wakeReaders();
    return heard;
  }

  void wakeReaders() {
    List<Waker> wakers;
    synchronized (this) {
      wakers = readers.stream().map(cursor -> cursor.waker).filter(Objects::nonNull).toList();
    }
    wakers.forEach(Waker::wake);
  }

  synchronized void reportWriter(StepReport report) {
    report.standsFor(this);
    List<Object> slow = new ArrayList<>();
    readers.stream().filter(cursor -> written - cursor.told == CAPACITY).forEach(slow::add);
    if (!slow.isEmpty()) {
      report.waitsFor("its slowest consumer");
      report.waitsOn(slow, true);
    }
  }

  private static void wake(@Nullable Waker waker) {
    if (waker != null) {
      waker.wake();
    }
  }
}
