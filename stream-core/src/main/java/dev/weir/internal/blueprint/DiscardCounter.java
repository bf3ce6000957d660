package dev.weir.internal.blueprint;

import dev.weir.graph.Attributes;

/** Counts a metered stage's discards, whether or not they find a hook. */
public interface DiscardCounter extends Attributes.Attribute {
  /** Any thread may call. */
  void countDiscard();
}
