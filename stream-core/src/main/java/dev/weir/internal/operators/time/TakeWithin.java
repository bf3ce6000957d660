package dev.weir.internal.operators.time;

import dev.weir.graph.Attributes;
import dev.weir.internal.operators.FlowStage;
import dev.weir.stage.GraphStageLogic;
import java.time.Duration;

/** Passes elements on for a time, then completes. */
public final class TakeWithin<T> extends FlowStage<T, T> {
  private final Duration duration;

  public TakeWithin(Duration duration) {
    super("takeWithin");
    this.duration = duration;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new PassingLogic<T>(this, attributes, duration) {
      @Override
      public void preStart() {
        if (duration.isZero()) {
          completeStage();
        } else {
          super.preStart();
        }
      }

      @Override
      void onDeadline() {
        completeStage();
      }
    };
  }
}
