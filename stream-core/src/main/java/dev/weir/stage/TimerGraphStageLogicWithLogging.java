package dev.weir.stage;

import dev.weir.graph.Shape;

/** A {@link TimerGraphStageLogic} with a {@link #log}. */
public abstract class TimerGraphStageLogicWithLogging extends TimerGraphStageLogic
    implements StageLogging {
  /** A logic for the ports of {@code shape}, which is its stage's. */
  protected TimerGraphStageLogicWithLogging(Shape shape) {
    super(shape);
  }
}
