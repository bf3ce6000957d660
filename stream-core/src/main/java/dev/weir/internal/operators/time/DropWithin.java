package dev.weir.internal.operators.time;

import dev.weir.graph.Attributes;
import dev.weir.internal.operators.FlowLogic;
import dev.weir.internal.operators.FlowStage;
import dev.weir.internal.util.Durations;
import dev.weir.stage.GraphStageLogic;
import java.time.Duration;

/** Leaves elements out for a time, then passes them on. It needs the clock, but no timer. */
public final class DropWithin<T> extends FlowStage<T, T> {
  private final Duration duration;

  public DropWithin(Duration duration) {
    super("dropWithin");
    this.duration = duration;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new FlowLogic<T, T>(this, attributes) {
      private long end;
      private boolean passing;

      @Override
      public void preStart() {
        end = materializer().scheduler().nanoTime() + Durations.nanos(duration);
      }

      @Override
      public void onPush() {
        T element = grab(in);
        passing = passing || materializer().scheduler().nanoTime() - end >= 0;
        if (passing) {
          push(out, element);
        } else {
          pull(in);
        }
      }

      @Override
      public void onPull() {
        pull(in);
      }
    };
  }
}
