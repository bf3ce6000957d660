package dev.weir.internal.operators.source;

import dev.weir.internal.util.Arguments;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Hands out a promise, and emits what that is completed with, if anything. */
public final class Maybe<T> extends FutureSource<T> {
  private CompletableFuture<Optional<T>> promise = new CompletableFuture<>();

  @Override
  protected Object materializedValue() {
    // Not left to onStart: a run that is shut down before it starts may have an element too.
    awaited = new Awaited<>(promise.thenApply(Maybe::content));
    return promise;
  }

  @Override
  protected void onStart() {
    watch();
  }

  private static <T> @Nullable T content(Optional<T> value) {
    return Arguments.notNull(value, "The value of Source.maybe's future").orElse(null);
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    Throwable failure = Endings.failureIn(cause);
    boolean stillOpen =
        failure == null
            ? promise.complete(Optional.empty())
            : promise.completeExceptionally(failure);
    if (!stillOpen) {
      super.onStop(cause);
    }
  }
}
