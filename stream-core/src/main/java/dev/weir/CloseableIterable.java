package dev.weir;

/**
 * A stream's elements, for a {@code for} loop inside a {@code try} with resources. Only Weir
 * implements this interface.
 *
 * @param <T> the elements
 */
public interface CloseableIterable<T> extends Iterable<T>, AutoCloseable {
  /**
   * Cancels the stream of each iterator that has not come to its end, and does not wait for that.
   * Those iterators then have no more elements. Any thread may call, and more than once.
   */
  @Override
  void close();
}
