package dev.weir.internal.operators.time;

import dev.weir.graph.Attributes;
import dev.weir.internal.operators.FlowStage;
import dev.weir.stage.GraphStageLogic;
import java.time.Duration;

/** Holds the first demand back for a time. */
public final class InitialDelay<T> extends FlowStage<T, T> {
  private final Duration delay;

  public InitialDelay(Duration delay) {
    super("initialDelay");
    this.delay = delay;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new PassingLogic<T>(this, attributes, delay) {
      private boolean open;

      @Override
      public void onPull() {
        if (open) {
          pull(in);
        }
      }

      @Override
      void onDeadline() {
        open = true;
        if (isAvailable(out)) {
          pull(in);
        }
      }
    };
  }
}
