package dev.weir.restart;

import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.Shape;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.GraphStageWithMaterializedValue;
import java.util.function.Function;

/** The blueprint of any restart wrapper. */
final class RestartStage<S extends Shape, M>
    extends GraphStageWithMaterializedValue<S, RestartControl<M>> {
  private final String name;
  private final S shape;
  private final Function<S, RestartLogic<?, M>> newLogic;

  RestartStage(String name, S shape, Function<S, RestartLogic<?, M>> newLogic) {
    this.name = name;
    this.shape = shape;
    this.newLogic = newLogic;
  }

  @Override
  public S shape() {
    return shape;
  }

  @Override
  public Pair<GraphStageLogic, RestartControl<M>> createLogicAndMaterializedValue(
      Attributes inheritedAttributes) {
    RestartLogic<?, M> logic = newLogic.apply(shape);
    return Pair.create(logic, logic.control);
  }

  @Override
  public String toString() {
    return name;
  }
}
