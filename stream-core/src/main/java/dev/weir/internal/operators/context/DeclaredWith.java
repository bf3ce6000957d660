package dev.weir.internal.operators.context;

import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.internal.engine.StageLeaf;
import dev.weir.internal.operators.FlowStage;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;

/**
 * A stage that was given a wrapper of the user's lambda. The wrapper has the same class for every
 * caller, so only the lambda itself tells where the stage was declared.
 */
public final class DeclaredWith<I, O> extends GraphStage<FlowShape<I, O>>
    implements StageLeaf.TakesFunction {
  private final Object function;
  private final FlowStage<I, O> stage;

  public DeclaredWith(Object function, FlowStage<I, O> stage) {
    this.function = function;
    this.stage = stage;
  }

  @Override
  public Object function() {
    return function;
  }

  @Override
  public FlowShape<I, O> shape() {
    return stage.shape();
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) throws Exception {
    return stage.createLogic(attributes);
  }

  @Override
  public String toString() {
    return stage.toString();
  }
}
