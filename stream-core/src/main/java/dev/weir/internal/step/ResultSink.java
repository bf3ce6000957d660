package dev.weir.internal.step;

import dev.weir.internal.island.StreamFuture;
import org.jspecify.annotations.Nullable;

/**
 * A sink that materializes a future. The future completes on every way out, and only after the
 * steps fused with the sink have stopped.
 */
public abstract class ResultSink<T, R> extends SinkStep<T> {
  private StreamFuture<R> future = new StreamFuture<>();

  protected ResultSink() {}

  /** The result, asked for once the sink has completed. What it throws fails the future. */
  protected abstract R result() throws Exception;

  /** Discards the elements that would have been in the result, and lets go of them. */
  protected void onResultLost() {}

  @Override
  protected final Object materializedValue() {
    return future;
  }

  @Override
  protected final void onStop(@Nullable Throwable cause) {
    if (cause != null) {
      failFuture(cause);
      return;
    }
    R result;
    try {
      result = result();
    } catch (Throwable failure) {
      notePlace(failure);
      failFuture(failure);
      return;
    }
    if (!future.settle(result, null)) {
      onResultLost();
    }
  }

  private void failFuture(Throwable failure) {
    try {
      onResultLost();
      if (!future.isDone()) {
        shownInValue(failure, future.interest());
      }
      reportFailure(failure);
    } finally {
      future.settle(null, failure);
    }
    // A call that hangs upstream keeps the steps, and must not keep the failure from being logged.
    future = new StreamFuture<>();
  }

  @Override
  protected final void report(StepReport report) {
    report.standsFor(future.interest());
  }
}
