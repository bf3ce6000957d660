package dev.weir.stage;

import dev.weir.function.Effect;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;

/** The handler behind {@link GraphStageLogic#passAlong}, and its own continuation. */
record PassAlong<T>(
    GraphStageLogic logic, Inlet<? extends T> from, Outlet<T> to, boolean doFinish, boolean doFail)
    implements InHandler, Effect {

  void start() {
    if (logic.isAvailable(from)) {
      onPush();
    } else {
      apply();
    }
    if (logic.isClosed(from)) {
      onUpstreamFinish();
    }
  }

  @Override
  public void onPush() {
    logic.emit(to, logic.grab(from), this);
  }

  @Override
  public void apply() {
    if (!logic.hasBeenPulled(from)) {
      logic.tryPull(from);
    }
  }

  @Override
  public void onUpstreamFinish() {
    if (doFinish) {
      logic.completeStage();
    }
  }

  @Override
  public void onUpstreamFailure(Throwable cause) {
    if (doFail) {
      logic.stage.handlerFailed(cause);
    } else {
      logic.reportFailure(cause);
    }
  }
}
