package dev.weir.internal.operators.monitor;

import dev.weir.Done;
import dev.weir.NonFailureCancellation;
import dev.weir.internal.step.Step;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Materializes a future of how the stream ends at this point. */
public final class WatchTermination<T> extends Step<T, T> {
  private CompletableFuture<Done> termination = new CompletableFuture<>();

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
      termination.complete(Done.getInstance());
    } else {
      shownInValue(cause);
      termination.completeExceptionally(cause);
    }
  }
}
