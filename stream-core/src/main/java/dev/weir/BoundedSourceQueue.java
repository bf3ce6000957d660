package dev.weir;

/**
 * Feeds a stream, and answers each offer at once. Any thread may call, and no call waits for the
 * stream. The queue closes once, for the first of {@link #complete}, {@link #fail} and the end of
 * the stream, and refuses every later offer in the same way. Only Weir implements this interface.
 */
public interface BoundedSourceQueue<T> {
  /** Adds {@code element} if the queue is open and has room. */
  QueueOfferResult offer(T element);

  /** Closes the queue. The stream completes after the elements that are in it. */
  void complete();

  /**
   * Closes the queue and fails the stream, without waiting for demand: elements that cannot go on
   * now are discarded. If the queue is closed already, {@code cause} is logged.
   */
  void fail(Throwable cause);

  /** Whether the queue is closed, for whatever reason. */
  boolean isCompleted();

  /** How many elements wait. Other threads may have changed that by the time this returns. */
  int size();
}
