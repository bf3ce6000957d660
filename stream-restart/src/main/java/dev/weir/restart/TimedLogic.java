package dev.weir.restart;

import dev.weir.function.Effect;
import dev.weir.graph.Shape;
import dev.weir.stage.TimerGraphStageLogic;
import java.time.Duration;

/** A logic whose timers are actions, so that its helpers can have timers of their own. */
abstract class TimedLogic extends TimerGraphStageLogic {
  TimedLogic(Shape shape) {
    super(shape);
  }

  /** The action is also the timer's key. */
  final void after(Duration delay, Effect action) {
    scheduleOnce(action, delay);
  }

  @Override
  public final void onTimer(Object action) throws Exception {
    ((Effect) action).apply();
  }

  final long now() {
    return materializer().scheduler().nanoTime();
  }

  final Duration since(long reading) {
    return Duration.ofNanos(now() - reading);
  }
}
