package dev.weir.stage;

import dev.weir.graph.Shape;
import dev.weir.internal.host.Timers;
import dev.weir.internal.host.Timers.Repeat;
import dev.weir.internal.util.Arguments;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A logic with timers, each known by a key. Scheduling under a key that is in use replaces that
 * timer. A timer that was cancelled or replaced never fires, and all end with the stage. They do
 * not keep it running.
 */
public abstract class TimerGraphStageLogic extends GraphStageLogic {
  private @Nullable Timers timers;

  /** A logic for the ports of {@code shape}, which is its stage's. */
  protected TimerGraphStageLogic(Shape shape) {
    super(shape);
  }

  /** A timer is due. Runs inside the stage, as a handler does. */
  public void onTimer(Object timerKey) throws Exception {}

  /** Also reports that the stage waits for a timer, while one is active. */
  @Override
  public void report(StageReport report) {
    super.report(report);
    if (timers != null && timers.isAnyActive()) {
      report.waitsFor("a timer");
    }
  }

  /** Fires once. A delay of zero or less means as soon as possible. */
  public final void scheduleOnce(Object timerKey, Duration delay) {
    timers().schedule(timerKey, Arguments.notNull(delay, "delay"), Repeat.NEVER, Duration.ZERO);
  }

  /** Fires after {@code initialDelay}, and then {@code delay} after each tick has been handled. */
  public final void scheduleWithFixedDelay(Object timerKey, Duration initialDelay, Duration delay) {
    Arguments.notNull(initialDelay, "initialDelay");
    Arguments.positive(delay, "delay");
    timers().schedule(timerKey, initialDelay, Repeat.WITH_FIXED_DELAY, delay);
  }

  /** Fires after {@code initialDelay}, and then once per {@code interval}, catching up if late. */
  public final void scheduleAtFixedRate(Object timerKey, Duration initialDelay, Duration interval) {
    Arguments.notNull(initialDelay, "initialDelay");
    Arguments.positive(interval, "interval");
    timers().schedule(timerKey, initialDelay, Repeat.AT_FIXED_RATE, interval);
  }

  /** Cancels the timer with this key, if there is one. */
  public final void cancelTimer(Object timerKey) {
    if (timers != null) {
      timers.cancel(timerKey);
    }
  }

  /** Whether the timer will fire again. A one-off timer is no longer active in {@link #onTimer}. */
  public final boolean isTimerActive(Object timerKey) {
    return timers != null && timers.isActive(timerKey);
  }

  private Timers timers() {
    if (timers == null) {
      timers = new Timers(stage, this::onTimer);
    }
    return timers;
  }
}
