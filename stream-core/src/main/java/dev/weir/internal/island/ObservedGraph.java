package dev.weir.internal.island;

import dev.weir.graph.ClosedShape;
import dev.weir.graph.Graph;
import dev.weir.internal.blueprint.Node;
import dev.weir.stage.StreamObserver;

/** A graph whose run has an observer of its own, beside the materializer's. */
public record ObservedGraph<M>(Node blueprint, StreamObserver observer)
    implements Graph<ClosedShape, M> {
  @Override
  public ClosedShape shape() {
    return ClosedShape.getInstance();
  }
}
