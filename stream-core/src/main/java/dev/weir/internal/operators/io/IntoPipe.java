package dev.weir.internal.operators.io;

import dev.weir.internal.step.SinkStep;
import dev.weir.internal.step.StepReport;
import org.jspecify.annotations.Nullable;

/** Hands elements to a thread that reads the materialized {@link Pipe}. */
@SuppressWarnings("NullAway.Init") // The pipe is made with the materialized value.
public final class IntoPipe<T> extends SinkStep<T> {
  private Pipe<T> pipe;

  @Override
  protected Object materializedValue() {
    pipe = new Pipe<>(island, attributes());
    return pipe;
  }

  @Override
  protected void onStart() {
    pipe.attach(waker());
    onWake();
  }

  @Override
  protected void onWake() {
    if (pipe.cancellation() != null) {
      complete();
    }
  }

  @Override
  protected boolean hasDemand() {
    return pipe.hasRoom();
  }

  @Override
  public boolean accept(T element) {
    pipe.add(element);
    return pipe.hasRoom();
  }

  @Override
  protected void report(StepReport report) {
    int waiting = pipe.size();
    report.buffer(waiting, Pipe.CAPACITY);
    if (waiting == Pipe.CAPACITY) {
      report.waitsFor("the thread that reads it");
    }
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    boolean visible = pipe.closeWriter(cause);
    if (cause != null) {
      if (visible) {
        shownInValue(cause, pipe.interest);
      }
      reportFailure(cause);
    }
  }
}
