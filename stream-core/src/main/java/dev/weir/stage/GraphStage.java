package dev.weir.stage;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.Shape;

/**
 * A stage of your own. The stage is a blueprint, so it must be immutable: all state belongs in its
 * logic.
 */
public abstract class GraphStage<S extends Shape>
    extends GraphStageWithMaterializedValue<S, NotUsed> {
  /** For subclasses. */
  protected GraphStage() {}

  /** Makes a new logic. Called inside {@code run()}, on the caller's thread. */
  public abstract GraphStageLogic createLogic(Attributes inheritedAttributes) throws Exception;

  @Override
  public final Pair<GraphStageLogic, NotUsed> createLogicAndMaterializedValue(
      Attributes inheritedAttributes) throws Exception {
    return Pair.create(createLogic(inheritedAttributes), NotUsed.getInstance());
  }
}
