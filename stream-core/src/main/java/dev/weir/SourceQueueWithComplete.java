package dev.weir;

/**
 * A {@link SourceQueue} that can end its stream. It closes once, for the first of {@link
 * #complete}, {@link #fail} and the end of the stream, and refuses every later offer in the same
 * way.
 */
public interface SourceQueueWithComplete<T> extends SourceQueue<T> {
  /** Closes the queue. The stream completes after the buffered elements and the waiting offers. */
  void complete();

  /**
   * Closes the queue and fails the stream, without waiting for demand: elements that cannot go on
   * now are discarded. If the queue is closed already, {@code cause} is logged.
   */
  void fail(Throwable cause);
}
