package dev.weir.stage;

import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.Blueprint;
import dev.weir.graph.Graph;
import dev.weir.graph.Shape;
import dev.weir.internal.host.StageLeaf;

/**
 * A stage of your own that gives each run a value. The stage is a blueprint, so it must be
 * immutable: all state belongs in its logic.
 */
public abstract class GraphStageWithMaterializedValue<S extends Shape, M> implements Graph<S, M> {
  /** For subclasses. */
  protected GraphStageWithMaterializedValue() {}

  /** Makes a new logic and its value. Called inside {@code run()}, on the caller's thread. */
  public abstract Pair<GraphStageLogic, M> createLogicAndMaterializedValue(
      Attributes inheritedAttributes) throws Exception;

  /** Defaults that win over inherited attributes, and lose to those set on the stage itself. */
  public Attributes initialAttributes() {
    return Attributes.none();
  }

  @Override
  public final Blueprint blueprint() {
    return StageLeaf.of(this);
  }

  /** The stage's name in messages: by default, that of its class. */
  @Override
  public String toString() {
    Class<?> type = getClass();
    return type.isAnonymousClass() ? type.getName() : type.getSimpleName();
  }
}
