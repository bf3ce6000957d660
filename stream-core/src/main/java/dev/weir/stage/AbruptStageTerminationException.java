package dev.weir.stage;

import dev.weir.AbruptStreamTerminationException;

/** What a stage fails its futures with in {@code postStop}, if nothing has completed them. */
public final class AbruptStageTerminationException extends AbruptStreamTerminationException {
  private static final long serialVersionUID = 1;

  /** Names the stage of {@code logic}, and has what stopped it as its cause. */
  public AbruptStageTerminationException(GraphStageLogic logic) {
    super(logic.stage.describe() + " stopped before it was done", logic.stage.stopCause());
  }
}
