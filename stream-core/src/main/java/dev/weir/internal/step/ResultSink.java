package dev.weir.internal.step;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A sink that materializes a future. The future completes on every way out, and only after the
 * steps fused with the sink have stopped.
 */
public abstract class ResultSink<T, R> extends SinkStep<T> {
  private CompletableFuture<R> future = new CompletableFuture<>();

  protected ResultSink() {}

  /** The result, asked for once the sink has completed. What it throws fails the future. */
  protected abstract R result() throws Exception;

  /** Discards the elements that would have been in the result. */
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
    try {
      future.complete(result());
    } catch (Throwable failure) {
      notePlace(failure);
      failFuture(failure);
    }
  }

  private void failFuture(Throwable failure) {
    onResultLost();
    shownInValue(failure);
    reportFailure(failure);
    future.completeExceptionally(failure);
  }
}
