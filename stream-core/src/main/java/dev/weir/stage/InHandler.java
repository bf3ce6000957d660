package dev.weir.stage;

import dev.weir.internal.host.LogicStage;

/** Reacts to what arrives at an inlet. Whatever a method throws fails the stage. */
public interface InHandler {
  /** The element that was pulled is there to be grabbed. */
  void onPush() throws Exception;

  /** Upstream has completed. By default, so does the stage. */
  default void onUpstreamFinish() throws Exception {
    LogicStage.active().completeStage();
  }

  /** Upstream has failed. By default, so does the stage. */
  default void onUpstreamFailure(Throwable cause) throws Exception {
    LogicStage.active().handlerFailed(cause);
  }
}
