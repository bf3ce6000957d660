package dev.weir.internal.operators.time;

import dev.weir.internal.step.Deadline;
import dev.weir.internal.step.Step;
import dev.weir.internal.step.StepReport;
import org.jspecify.annotations.Nullable;

/** A step with a deadline that will move an element or end the stream. */
abstract class Timed<I, O> extends Step<I, O> {
  Deadline deadline = new Deadline();

  abstract void onDeadline();

  @Override
  protected final void onWake() {
    if (deadline.isReached(this)) {
      onDeadline();
    }
  }

  @Override
  protected final void report(StepReport report) {
    deadline.report(report);
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    deadline.disarm();
  }
}
