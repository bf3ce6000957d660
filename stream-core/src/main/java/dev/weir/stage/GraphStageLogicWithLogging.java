package dev.weir.stage;

import dev.weir.graph.Shape;

/** A {@link GraphStageLogic} with a {@link #log}. */
public abstract class GraphStageLogicWithLogging extends GraphStageLogic implements StageLogging {
  /** A logic for the ports of {@code shape}, which is its stage's. */
  protected GraphStageLogicWithLogging(Shape shape) {
    super(shape);
  }
}
