package dev.weir.internal.operators;

import dev.weir.NotUsed;
import dev.weir.graph.Attributes;
import dev.weir.graph.Graph;
import dev.weir.graph.Shape;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import java.util.function.BiFunction;

/** A built-in logic with several inlets and several outlets. */
public final class LogicGraph<S extends Shape> extends GraphStage<S> {
  private final String operator;
  private final S shape;
  private final BiFunction<S, Attributes, GraphStageLogic> logic;

  private LogicGraph(String operator, S shape, BiFunction<S, Attributes, GraphStageLogic> logic) {
    this.operator = operator;
    this.shape = shape;
    this.logic = logic;
  }

  public static <S extends Shape> Graph<S, NotUsed> of(
      String operator, S shape, BiFunction<S, Attributes, GraphStageLogic> logic) {
    return new LogicGraph<>(operator, shape, logic);
  }

  @Override
  public S shape() {
    return shape;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return logic.apply(shape, attributes);
  }

  @Override
  public String toString() {
    return operator;
  }
}
