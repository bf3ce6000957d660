package dev.weir.internal.operators;

import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.Shape;
import dev.weir.internal.host.StageLeaf;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.GraphStageWithMaterializedValue;

/**
 * A stage that was given a wrapper of the user's lambda. The wrapper has the same class for every
 * caller, so only the lambda itself tells where the stage was declared.
 */
public final class DeclaredWith<S extends Shape, M> extends GraphStageWithMaterializedValue<S, M>
    implements StageLeaf.TakesFunction {
  private final Object function;
  private final GraphStageWithMaterializedValue<S, M> stage;

  public DeclaredWith(Object function, GraphStageWithMaterializedValue<S, M> stage) {
    this.function = function;
    this.stage = stage;
  }

  @Override
  public Object function() {
    return function;
  }

  @Override
  public S shape() {
    return stage.shape();
  }

  @Override
  public Pair<GraphStageLogic, M> createLogicAndMaterializedValue(Attributes attributes)
      throws Exception {
    return stage.createLogicAndMaterializedValue(attributes);
  }

  @Override
  public String toString() {
    return stage.toString();
  }
}
