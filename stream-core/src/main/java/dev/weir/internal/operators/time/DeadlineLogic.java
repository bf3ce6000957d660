package dev.weir.internal.operators.time;

import dev.weir.graph.Attributes;
import dev.weir.internal.operators.FlowLogic;
import dev.weir.internal.operators.FlowStage;
import dev.weir.runtime.Cancellable;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.StageReport;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A logic with one deadline. Putting it off or clearing it leaves the timer alone, so that doing so
 * for each element is cheap; a timer that finds the deadline still ahead is armed again.
 */
abstract class DeadlineLogic<I, O> extends FlowLogic<I, O> {
  private final AsyncCallback<Boolean> tick = createAsyncCallback(ignored -> onTick());
  private boolean hasDeadline;
  private long deadline;
  private @Nullable Cancellable timer;
  private long timerDue;

  DeadlineLogic(FlowStage<I, O> operator, Attributes attributes) {
    super(operator, attributes);
  }

  /** The deadline has been reached, and is cleared. */
  abstract void onDeadline();

  /** Discards what the operator holds. */
  void onStop() {}

  final long now() {
    return materializer().scheduler().nanoTime();
  }

  final boolean isDue(long time) {
    return now() - time >= 0;
  }

  /** The first time after now that lies a whole number of periods after {@code origin}. */
  final long nextPeriod(long origin, long period) {
    return origin + ((now() - origin) / period + 1) * period;
  }

  final void setDeadline(long time) {
    hasDeadline = true;
    deadline = time;
    if (timer == null || time - timerDue < 0) {
      disarm();
      timerDue = time;
      Duration delay = Duration.ofNanos(Math.max(0, time - now()));
      timer = materializer().scheduler().scheduleOnce(delay, () -> tick.invoke(true));
    }
  }

  final void clearDeadline() {
    hasDeadline = false;
  }

  private void onTick() {
    if (timer == null || !isDue(timerDue)) {
      return; // The tick of a timer that was replaced meanwhile.
    }
    disarm();
    if (hasDeadline && isDue(deadline)) {
      hasDeadline = false;
      onDeadline();
    } else if (hasDeadline) {
      setDeadline(deadline);
    }
  }

  private void disarm() {
    if (timer != null) {
      timer.cancel();
      timer = null;
    }
  }

  @Override
  public void report(StageReport report) {
    if (hasDeadline) {
      report.waitsFor("a timer");
    }
  }

  @Override
  public final void postStop() {
    disarm();
    onStop();
  }
}
