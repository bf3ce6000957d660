package dev.weir.stage;

import org.jspecify.annotations.Nullable;

/**
 * Follows the streams of a materializer: see {@link Materializer#observe}. Any thread may call, and
 * several at once. What a method throws is logged, and does not harm the stream.
 */
public interface StreamObserver {
  /** Called in {@code run()}, on the caller's thread. Null if there is nothing to carry along. */
  default @Nullable RunContext captureContext() {
    return null;
  }

  /**
   * A stage is being created, perhaps in a substream or a restarted graph. An inner graph of {@code
   * flatMapConcat} or {@code groupBy} counts as part of that stage if it is only a row of operators
   * that never wait, such as {@code map}.
   *
   * @return whether to meter it, which costs time for each element
   */
  default boolean onStageStart(StageMeter meter) {
    return false;
  }

  /** A stage that this observer had metered has stopped. */
  default void onStageStop(StageMeter meter) {}

  /** The last stage of a stream has stopped, or the stream could not be started. */
  default void onStreamEnd(long streamId) {}
}
