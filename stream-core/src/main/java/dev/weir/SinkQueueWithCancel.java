package dev.weir;

/** A {@link SinkQueue} that can stop its stream. */
public interface SinkQueueWithCancel<T> extends SinkQueue<T> {
  /**
   * Cancels the stream, and discards what is buffered. Pulls that wait, and later ones, fail with a
   * {@link StreamDetachedException}. Does nothing once the last element has been pulled.
   */
  void cancel();
}
