package dev.weir.internal.blueprint;

import dev.weir.function.Function;

/** A node whose materialized value goes through a function. */
public final class Mapped extends Node {
  public final Node inner;
  public final Function<Object, Object> function;

  @SuppressWarnings("unchecked") // The DSL's signatures have checked the types.
  Mapped(Node inner, Function<?, ?> function) {
    super(inner.inlets, inner.outlets, 0, false);
    this.inner = inner;
    this.function = (Function<Object, Object>) function;
  }
}
