package dev.weir;

import java.util.Optional;
import java.util.concurrent.CompletionStage;

/**
 * Takes the elements of a running stream, one by one. Any thread may call. Only Weir implements
 * this interface, and may add methods to it.
 */
public interface SinkQueue<T> {
  /**
   * The next element. After the last one, every result is empty if the stream completed, and fails
   * with the cause if it failed. A pull that the caller cancels, or times out, takes no element.
   *
   * <p>The result fails at once with an {@link IllegalStateException} if as many pulls as the sink
   * allows are waiting already.
   */
  CompletionStage<Optional<T>> pull();
}
