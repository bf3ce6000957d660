package dev.weir.internal.operators;

import dev.weir.graph.Inlet;
import dev.weir.graph.SinkShape;
import dev.weir.stage.GraphStageWithMaterializedValue;

/** A built-in sink with a materialized value. */
public abstract class SinkStage<T, M> extends GraphStageWithMaterializedValue<SinkShape<T>, M> {
  protected final Inlet<T> in = Inlet.create("in");
  private final SinkShape<T> shape = SinkShape.of(in);
  private final String operator;

  protected SinkStage(String operator) {
    this.operator = operator;
  }

  @Override
  public final SinkShape<T> shape() {
    return shape;
  }

  @Override
  public final String toString() {
    return operator;
  }
}
