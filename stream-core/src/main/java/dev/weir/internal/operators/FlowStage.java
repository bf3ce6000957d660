package dev.weir.internal.operators;

import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.stage.GraphStage;

/** A built-in stage with one inlet and one outlet. */
public abstract class FlowStage<I, O> extends GraphStage<FlowShape<I, O>> {
  protected final Inlet<I> in = Inlet.create("in");
  protected final Outlet<O> out = Outlet.create("out");
  private final FlowShape<I, O> shape = FlowShape.of(in, out);
  private final String operator;

  protected FlowStage(String operator) {
    this.operator = operator;
  }

  @Override
  public final FlowShape<I, O> shape() {
    return shape;
  }

  @Override
  public final String toString() {
    return operator;
  }
}
