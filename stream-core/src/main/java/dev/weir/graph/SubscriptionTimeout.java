package dev.weir.graph;

import dev.weir.internal.util.Arguments;
import java.time.Duration;

/**
 * How long a substream may wait to be run while it holds up its upstream: the tail of {@code
 * prefixAndTail}, or a new key's substream in {@code groupBy}. {@link
 * ActorAttributes#streamSubscriptionTimeout} sets it.
 */
public record SubscriptionTimeout(Duration timeout) implements Attributes.Attribute {
  /** Five seconds: what applies where no time-out is set. */
  public static final SubscriptionTimeout DEFAULT = new SubscriptionTimeout(Duration.ofSeconds(5));

  /** The time must be positive. */
  public SubscriptionTimeout {
    Arguments.positive(timeout, "timeout");
  }
}
