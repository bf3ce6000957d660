package dev.weir.internal.operators.source;

import dev.weir.graph.Attributes;
import dev.weir.internal.island.Waker;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jctools.queues.MessagePassingQueue;
import org.jctools.queues.atomic.MpscUnboundedAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * Carries elements from any number of threads, without a lock, to one source step: the reader.
 *
 * <p><b>Admission.</b> One word counts the accepted elements and has a bit for "closed". An offer
 * raises the count by compare-and-set, only while that bit is clear and the count is below the
 * reader's credit, and then adds its element. So the bound is exact, and the count is final once
 * the bit is set: a reader that has taken that many has had them all.
 *
 * <p><b>Sleep.</b> The reader raises its flag and then polls, which reads the queue's producer
 * index; an offer moves that index by compare-and-set and then reads the flag. These accesses are
 * sequentially consistent, so the reader sees the element or the offer sees the flag.
 *
 * <p><b>Stopping</b> pairs up in the same way. The reader sets {@code discardTo} and then empties
 * the queue; an offer that was accepted earlier, but adds its element too late for that, sees
 * {@code discardTo} and empties the queue itself. From then on the lock makes them one consumer.
 */
public final class Inbox<T> {
  /** What became of an offer. */
  public enum Admission {
    ACCEPTED,
    FULL,
    CLOSED
  }

  private static final long CLOSED_BIT = Long.MIN_VALUE;
  private static final int LARGEST_CHUNK = 1024;

  // Places in the counts. The two sides' lie on cache lines of their own.
  private static final int ACCEPTED = 7;

  /** What an offer has last seen of the credit. It may lag, which only costs another look. */
  private static final int KNOWN_CREDIT = 8;

  /** How many elements may have been accepted in all. Only the reader writes it. */
  private static final int CREDIT = 16;

  private final AtomicLongArray counts = new AtomicLongArray(CREDIT + 8);

  /** Bounded by the credit. It grows in chunks, so a large bound costs nothing until it is used. */
  private final MessagePassingQueue<T> elements;

  private volatile boolean readerAsleep;
  private volatile @Nullable Waker reader;
  private volatile @Nullable Attributes discardTo;

  /** Written once, before the closed bit. */
  private volatile @Nullable Throwable closeCause;

  public Inbox(int expectedSize) {
    elements = new MpscUnboundedAtomicArrayQueue<>(Math.min(expectedSize, LARGEST_CHUNK - 1) + 1);
  }

  // For any thread

  public Admission offer(T element) {
    long count;
    do {
      count = counts.get(ACCEPTED);
      if (count < 0) {
        return Admission.CLOSED;
      }
      if (count >= counts.get(KNOWN_CREDIT)) {
        long credit = counts.get(CREDIT);
        if (count >= credit) {
          return Admission.FULL;
        }
        counts.setRelease(KNOWN_CREDIT, credit);
      }
    } while (!counts.compareAndSet(ACCEPTED, count, count + 1));
    elements.offer(element);
    if (readerAsleep) {
      readerAsleep = false;
      wake();
    }
    Attributes hooks = discardTo;
    if (hooks != null) {
      discardRest(hooks);
    }
    return Admission.ACCEPTED;
  }

  /** Refuses further offers. If it is too late for that, {@code failure} is logged. */
  public void close(@Nullable Throwable failure) {
    if (closeFirst(failure)) {
      wake();
    } else if (failure != null && failure != closeCause) {
      Endings.logLate(failure);
    }
  }

  private synchronized boolean closeFirst(@Nullable Throwable cause) {
    if (isClosed()) {
      return false;
    }
    closeCause = cause;
    counts.getAndAdd(ACCEPTED, CLOSED_BIT);
    return true;
  }

  public boolean isClosed() {
    return counts.get(ACCEPTED) < 0;
  }

  /** The failure or the cancellation that closed this, if any. */
  public @Nullable Throwable closeCause() {
    return closeCause;
  }

  public int size() {
    return elements.size();
  }

  /** Does nothing before {@link #attach}; the reader looks for itself after that. */
  public void wake() {
    Waker waker = reader;
    if (waker != null) {
      waker.wake();
    }
  }

  // For the reader

  public void attach(Waker waker) {
    reader = waker;
  }

  /** Makes room for {@code n} more elements. */
  public void addCredit(long n) {
    counts.setRelease(CREDIT, counts.getPlain(CREDIT) + n);
  }

  /** The next element, if there is one. */
  public @Nullable T poll() {
    return elements.relaxedPoll();
  }

  /** The next element. If there is none, the reader is woken when one comes. */
  public @Nullable T pollOrSleep() {
    T element = elements.relaxedPoll();
    if (element == null) {
      readerAsleep = true;
      element = elements.poll();
      if (element != null) {
        readerAsleep = false;
      }
    }
    return element;
  }

  /** Whether this is closed, and the {@code taken} elements are all that it accepted. */
  public boolean isDrained(long taken) {
    return counts.get(ACCEPTED) == (taken | CLOSED_BIT);
  }

  /**
   * Closes this for good, and discards what is left.
   *
   * @return the failure that this was closed with, if the reader stops for another cause
   */
  public @Nullable Throwable stop(@Nullable Throwable cause, Attributes hooks) {
    closeFirst(cause);
    reader = null;
    discardTo = hooks;
    discardRest(hooks);
    return closeCause == cause ? null : closeCause;
  }

  private void discardRest(Attributes hooks) {
    for (T element = pollLocked(); element != null; element = pollLocked()) {
      hooks.discard(element);
    }
  }

  private synchronized @Nullable T pollLocked() {
    return elements.poll();
  }
}
