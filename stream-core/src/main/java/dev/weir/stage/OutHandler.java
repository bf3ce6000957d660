package dev.weir.stage;

import dev.weir.internal.host.LogicStage;

/** Reacts to what arrives at an outlet. Whatever a method throws fails the stage. */
public interface OutHandler {
  /** Downstream wants one element. */
  void onPull() throws Exception;

  /**
   * Downstream has cancelled. By default the stage stops: see {@link GraphStageLogic#cancelStage}.
   */
  default void onDownstreamFinish(Throwable cause) throws Exception {
    LogicStage.active().cancelStage(cause);
  }
}
