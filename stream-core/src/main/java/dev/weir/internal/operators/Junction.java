package dev.weir.internal.operators;

import dev.weir.NotUsed;
import dev.weir.graph.Attributes;
import dev.weir.graph.Graph;
import dev.weir.graph.Shape;
import dev.weir.internal.engine.StageLeaf;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import java.util.function.BiFunction;

/** A built-in stage of any shape. */
public sealed class Junction<S extends Shape> extends GraphStage<S> {
  private final String operator;
  private final S shape;
  private final BiFunction<S, Attributes, GraphStageLogic> logic;

  private Junction(String operator, S shape, BiFunction<S, Attributes, GraphStageLogic> logic) {
    this.operator = operator;
    this.shape = shape;
    this.logic = logic;
  }

  public static <S extends Shape> Graph<S, NotUsed> of(
      String operator, S shape, BiFunction<S, Attributes, GraphStageLogic> logic) {
    return new Junction<>(operator, shape, logic);
  }

  /** {@code function} is the user's lambda, whose class tells where the stage was declared. */
  public static <S extends Shape> Graph<S, NotUsed> of(
      String operator, Object function, S shape, BiFunction<S, Attributes, GraphStageLogic> logic) {
    return new WithFunction<>(operator, function, shape, logic);
  }

  @Override
  public final S shape() {
    return shape;
  }

  @Override
  public final GraphStageLogic createLogic(Attributes attributes) {
    return logic.apply(shape, attributes);
  }

  @Override
  public final String toString() {
    return operator;
  }

  private static final class WithFunction<S extends Shape> extends Junction<S>
      implements StageLeaf.TakesFunction {
    private final Object function;

    WithFunction(
        String operator,
        Object function,
        S shape,
        BiFunction<S, Attributes, GraphStageLogic> logic) {
      super(operator, shape, logic);
      this.function = function;
    }

    @Override
    public Object function() {
      return function;
    }
  }
}
