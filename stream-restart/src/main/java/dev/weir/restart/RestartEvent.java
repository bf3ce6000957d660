package dev.weir.restart;

import java.time.Duration;
import java.util.Optional;

/**
 * What a {@linkplain RestartSettings#withListener listener} hears. Each attempt is {@link Started}.
 * One that ends by itself is then {@link Failed}, unless it completed, and {@link Waiting} or
 * {@link GaveUp}. There is no event for an end that comes from outside, such as upstream's failure,
 * or for a completion that calls for no restart.
 */
public sealed interface RestartEvent {
  /** The factory is about to be called. {@code restartCount} is 0 the first time. */
  record Started(long restartCount) implements RestartEvent {}

  /** The wrapped stream, or its factory, has failed. */
  record Failed(Throwable cause) implements RestartEvent {}

  /** The next attempt starts {@code delay} after the end of the last. */
  record Waiting(Duration delay) implements RestartEvent {}

  /**
   * A limit or {@code restartOn} forbids a restart, or a failed flow has had the last input. Empty
   * if the last attempt completed.
   */
  record GaveUp(Optional<Throwable> cause) implements RestartEvent {}
}
