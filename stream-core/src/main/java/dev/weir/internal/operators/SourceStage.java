package dev.weir.internal.operators;

import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.stage.GraphStageWithMaterializedValue;

/** A built-in source with a materialized value. */
public abstract class SourceStage<T, M> extends GraphStageWithMaterializedValue<SourceShape<T>, M> {
  protected final Outlet<T> out = Outlet.create("out");
  private final SourceShape<T> shape = SourceShape.of(out);
  private final String operator;

  protected SourceStage(String operator) {
    this.operator = operator;
  }

  @Override
  public final SourceShape<T> shape() {
    return shape;
  }

  @Override
  public final String toString() {
    return operator;
  }
}
