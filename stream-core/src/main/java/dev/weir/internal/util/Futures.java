package dev.weir.internal.util;

import java.util.concurrent.CompletionException;

/** What operators need to know about users' futures. */
public final class Futures {
  private Futures() {}

  /** What a future really failed with. */
  public static Throwable unwrap(Throwable failure) {
    Throwable cause = failure.getCause();
    return failure instanceof CompletionException && cause != null ? cause : failure;
  }
}
