package dev.weir.internal.operators.monitor;

import dev.weir.Done;
import dev.weir.NonFailureCancellation;
import dev.weir.internal.island.StreamFuture;
import dev.weir.internal.step.Step;
import org.jspecify.annotations.Nullable;

/** Materializes a future of how the stream ends at this point. */
public final class WatchTermination<T> extends Step<T, T> {
  private StreamFuture<Done> termination = new StreamFuture<>();

  @Override
  protected Object materializedValue() {
    return termination;
  }

  @Override
  public boolean accept(T element) {
    return next.accept(element);
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (cause == null || cause instanceof NonFailureCancellation) {
      termination.settle(Done.getInstance(), null);
    } else {
      if (!termination.isDone()) {
        shownInValue(cause, termination.interest());
      }
      termination.settle(null, cause);
    }
  }
}
