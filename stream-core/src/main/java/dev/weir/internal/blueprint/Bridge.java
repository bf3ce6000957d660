package dev.weir.internal.blueprint;

import dev.weir.graph.Attributes;

/** Marks a flow whose inlet feeds its outlet in a way that its wires do not show. */
public final class Bridge implements Attributes.Attribute {
  private static final Attributes MARK = Attributes.apply(new Bridge());

  private Bridge() {}

  public static Node mark(Node flow) {
    return Attributed.withDefaults(flow, MARK);
  }
}
