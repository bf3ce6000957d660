package dev.weir.internal.blueprint;

import dev.weir.function.Function2;

/** The only outlet of {@code upstream}, connected to the only inlet of {@code downstream}. */
public final class Linear extends Node {
  public final Node upstream;
  public final Node downstream;
  public final Function2<Object, Object, Object> combine;

  public Linear(Node upstream, Node downstream, Function2<?, ?, ?> combine) {
    super(
        upstream.inlets,
        downstream.outlets,
        upstream.plainSteps > 0 && downstream.plainSteps > 0 && combine instanceof Combiners
            ? upstream.plainSteps + downstream.plainSteps
            : 0,
        upstream.simple && downstream.simple);
    this.upstream = upstream;
    this.downstream = downstream;
    this.combine = Combiners.erase(combine);
  }
}
