package dev.weir.stage;

import dev.weir.function.Creator;

/** Handlers that only decide whether a port's end is the stage's. */
final class ReadyHandlers {
  private ReadyHandlers() {}

  static InHandler input(Creator<Boolean> terminate) {
    return new InHandler() {
      @Override
      public void onPush() {}

      @Override
      public void onUpstreamFinish() throws Exception {
        if (terminate.create()) {
          InHandler.super.onUpstreamFinish();
        }
      }
    };
  }

  static InHandler ignorantInput(GraphStageLogic logic) {
    return new InHandler() {
      @Override
      public void onPush() {}

      @Override
      public void onUpstreamFinish() {}

      @Override
      public void onUpstreamFailure(Throwable cause) {
        logic.reportFailure(cause);
      }
    };
  }

  static OutHandler output(Creator<Boolean> terminate) {
    return new OutHandler() {
      @Override
      public void onPull() {}

      @Override
      public void onDownstreamFinish(Throwable cause) throws Exception {
        if (terminate.create()) {
          OutHandler.super.onDownstreamFinish(cause);
        }
      }
    };
  }
}
