package dev.weir.stream;

/** How many subscribers the publisher of {@link Sink#asPublisher} serves. */
public enum AsPublisher {
  /** Any number, which share one run of the stream. */
  WITH_FANOUT,
  /** One. Any other is refused with an {@link IllegalStateException}. */
  WITHOUT_FANOUT
}
