package dev.weir.internal.operators.io;

import dev.weir.AbruptTerminationException;
import dev.weir.IOOperationIncompleteException;
import dev.weir.IOResult;
import dev.weir.function.Effect;
import dev.weir.internal.util.Suppress;
import java.io.Closeable;
import java.io.Flushable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Counts the bytes that a step reads or writes, and makes its result out of how it ends. */
final class Transfer {
  final CompletableFuture<IOResult> result = new CompletableFuture<>();
  long count;

  /** Runs a last action on a stream. Returns {@code failure}, or else what the action threw. */
  private static @Nullable Throwable attempt(Effect action, @Nullable Throwable failure) {
    try {
      action.apply();
    } catch (Throwable thrown) {
      return failure == null ? thrown : Suppress.onto(failure, thrown);
    }
    return failure;
  }

  /** Flushes and closes {@code stream}. Returns {@code failure}, or else the first new one. */
  static @Nullable Throwable close(@Nullable Closeable stream, @Nullable Throwable failure) {
    if (stream == null) {
      return failure;
    }
    return attempt(
        stream::close,
        stream instanceof Flushable output ? attempt(output::flush, failure) : failure);
  }

  void end(@Nullable Throwable failure) {
    if (failure == null) {
      result.complete(new IOResult(count));
    } else if (failure instanceof AbruptTerminationException) {
      result.completeExceptionally(failure);
    } else {
      result.completeExceptionally(new IOOperationIncompleteException(count, failure));
    }
  }
}
