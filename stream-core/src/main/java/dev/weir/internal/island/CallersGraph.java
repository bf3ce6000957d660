package dev.weir.internal.island;

import dev.weir.graph.ClosedShape;
import dev.weir.graph.Graph;
import dev.weir.internal.blueprint.Node;

/** A graph whose turns are to be taken by the thread that runs it. */
public record CallersGraph<M>(Node blueprint, Caller caller) implements Graph<ClosedShape, M> {
  @Override
  public ClosedShape shape() {
    return ClosedShape.getInstance();
  }
}
