package dev.weir.internal.blueprint;

import dev.weir.graph.Attributes;

/** See {@code ActorAttributes.cancelCallsOnEnd}. */
public record CancelCallsOnEnd() implements Attributes.Attribute {
  public static boolean isIn(Attributes attributes) {
    return attributes.getAttribute(CancelCallsOnEnd.class).isPresent();
  }
}
