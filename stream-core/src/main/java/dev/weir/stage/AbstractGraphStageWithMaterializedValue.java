package dev.weir.stage;

import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.Shape;

/** {@link GraphStageWithMaterializedValue} under the names that it has in Pekko's Java API. */
public abstract class AbstractGraphStageWithMaterializedValue<S extends Shape, M>
    extends GraphStageWithMaterializedValue<S, M> {
  /** For subclasses. */
  protected AbstractGraphStageWithMaterializedValue() {}

  /** Makes a new logic and its value. Called inside {@code run()}, on the caller's thread. */
  public abstract Pair<GraphStageLogic, M> createLogicAndMaterializedValuePair(
      Attributes inheritedAttributes) throws Exception;

  @Override
  public final Pair<GraphStageLogic, M> createLogicAndMaterializedValue(
      Attributes inheritedAttributes) throws Exception {
    return createLogicAndMaterializedValuePair(inheritedAttributes);
  }
}
