package dev.weir.internal.blueprint;

import dev.weir.function.Function2;

/** The only outlet of {@code upstream}, connected to the only inlet of {@code downstream}. */
public final class Linear extends Node {
  public final Node upstream;
  public final Node downstream;
  public final Function2<Object, Object, Object> combine;

  public Linear(Node upstream, Node downstream, Function2<?, ?, ?> combine) {
    super(upstream.inlets, downstream.outlets);
    this.upstream = upstream;
    this.downstream = downstream;
    this.combine = Combiners.erase(combine);
  }
}
