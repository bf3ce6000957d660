package dev.weir;

/**
 * Where the loop of {@code Source.emitting} puts its elements. Only Weir implements this interface.
 *
 * @param <T> the elements
 */
public interface Emitter<T> {
  /**
   * Hands {@code element} to the stream, and first waits while the source's buffer is full.
   *
   * @throws java.util.concurrent.CancellationException if the stream wants no more elements, or the
   *     thread is interrupted while it waits. Let it end the loop. The element is discarded.
   * @throws IllegalStateException if the loop has returned
   */
  void emit(T element);
}
