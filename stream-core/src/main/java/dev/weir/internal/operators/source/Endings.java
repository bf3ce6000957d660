package dev.weir.internal.operators.source;

import dev.weir.AbruptStreamTerminationException;
import dev.weir.NonFailureCancellation;
import dev.weir.QueueOfferResult;
import dev.weir.internal.util.Log;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** What the end of a source means to those who feed it from outside. Any thread may call. */
public final class Endings {
  private Endings() {}

  /** Logs a failure that came when the source could no longer pass it on. */
  public static void logLate(Throwable failure) {
    boolean askedFor =
        failure instanceof NonFailureCancellation
            || failure instanceof AbruptStreamTerminationException
            || failure instanceof CancellationException;
    if (!askedFor) {
      Log.warning("A source was given a failure after it had ended", failure);
    }
  }

  /** {@code cause}, or null if it stands for an end at which nothing went wrong. */
  static @Nullable Throwable failureIn(@Nullable Throwable cause) {
    return cause instanceof NonFailureCancellation ? null : cause;
  }

  /** The answer of a queue that was closed for {@code cause}. */
  static QueueOfferResult refusal(@Nullable Throwable cause) {
    Throwable failure = failureIn(cause);
    return failure == null ? QueueOfferResult.closed() : new QueueOfferResult.Failure(failure);
  }
}
