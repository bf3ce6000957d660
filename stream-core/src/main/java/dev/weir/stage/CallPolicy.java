package dev.weir.stage;

import java.time.Duration;
import java.util.Optional;

/**
 * Decides, for one run of {@code Flow.fromCalls} or {@code Flow.fromBlockingCalls}, when a call is
 * made and made again. The stream calls these methods one at a time, and they must not block.
 *
 * @param <In> the elements
 * @param <Out> the results of the calls
 */
public interface CallPolicy<In, Out> {
  /**
   * How long an attempt may take before it is cancelled or interrupted, and counts as failed with a
   * {@link java.util.concurrent.TimeoutException}. Asked once. By default there is no limit.
   */
  default Optional<Duration> timeout() {
    return Optional.empty();
  }

  /**
   * Asked before each attempt, first or not. Zero, the default, lets it begin now; a positive time
   * says when to ask again. What this throws fails the stream.
   */
  default Duration admit() {
    return Duration.ZERO;
  }

  /**
   * The failure that {@code result} stands for, if any. Such a result is left out, and does not
   * count as discarded. By default every result is good.
   */
  default Optional<Exception> failureIn(Out result) throws Exception {
    return Optional.empty();
  }

  /**
   * How long to wait before the next attempt, or nothing to give up.
   *
   * @param attempts how many the element has had, this one included
   */
  Optional<Duration> retryAfter(Exception failure, int attempts) throws Exception;

  /**
   * Takes an element that is given up, with its last failure. If this returns, the stream goes on
   * without the element. By default it throws {@code cause}.
   */
  default void giveUp(In element, Exception cause) throws Exception {
    throw cause;
  }
}
