package dev.weir.internal.util;

import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;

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
}
