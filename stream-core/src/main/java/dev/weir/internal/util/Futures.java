package dev.weir.internal.util;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** What operators need to know about users' futures. */
public final class Futures {
  private Futures() {}

  /** Cancels {@code future}, if it is of a kind that can be. */
  public static void cancel(CompletionStage<?> future) {
    try {
      future.toCompletableFuture().cancel(true);
    } catch (RuntimeException refusal) {
      Log.debug("A future could not be cancelled", refusal);
    }
  }

  /** What a future really failed with. */
  public static Throwable unwrap(Throwable failure) {
    Throwable cause = failure.getCause();
    return failure instanceof CompletionException && cause != null ? cause : failure;
  }

  /** {@code future}, if it is complete and can be read without a listener. */
  public static <R> @Nullable CompletableFuture<R> ifDone(CompletionStage<R> future) {
    if (future instanceof CompletableFuture<R> known) {
      // This is the same object, except for a minimal stage, which refuses isDone.
      CompletableFuture<R> whole = known.toCompletableFuture();
      return whole.isDone() ? whole : null;
    }
    return null;
  }
}
