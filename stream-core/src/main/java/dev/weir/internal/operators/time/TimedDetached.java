package dev.weir.internal.operators.time;

import dev.weir.internal.step.Deadline;
import dev.weir.internal.step.DetachedStep;
import dev.weir.internal.step.StepReport;
import org.jspecify.annotations.Nullable;

/** As {@link Timed}, for a step that reads ahead or emits by itself. */
abstract class TimedDetached<I, O> extends DetachedStep<I, O> {
  Deadline deadline = new Deadline();

  /** {@link #advance} follows, if there is demand. */
  abstract void onDeadline();

  abstract void discardHeld();

  @Override
  protected final void onWake() {
    if (deadline.isReached(this)) {
      onDeadline();
      update();
    }
  }

  @Override
  protected void report(StepReport report) {
    deadline.report(report);
  }

  @Override
  protected final void onStop(@Nullable Throwable cause) {
    deadline.disarm();
    discardHeld();
  }
}
