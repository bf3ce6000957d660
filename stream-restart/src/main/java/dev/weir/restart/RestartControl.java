package dev.weir.restart;

import dev.weir.Done;
import dev.weir.StreamDetachedException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * A handle on one run of a restarting stream. Any thread may call.
 *
 * @param <M> the wrapped stream's materialized value
 */
public final class RestartControl<M> {
  private final Runnable requestStop;
  private final CompletableFuture<Done> stopped = new CompletableFuture<>();

  // Only the stage writes these.
  private volatile CompletableFuture<M> current = new CompletableFuture<>();
  private volatile long restartCount;

  RestartControl(Runnable requestStop) {
    this.requestStop = requestStop;
  }

  /**
   * The materialized value of the attempt that runs, or that ended the stream. Before the first
   * attempt and during a backoff it is that of the next, and fails with a {@link
   * StreamDetachedException} if there turns out to be none.
   */
  public CompletionStage<M> current() {
    return current.copy();
  }

  /** How many attempts have followed the first. */
  public long restartCount() {
    return restartCount;
  }

  /**
   * Stops gracefully. A source cancels the wrapped source and completes. A flow or a sink cancels
   * upstream and goes on as if that had completed, so it finishes with what it has taken.
   *
   * @return {@link #whenStopped}
   */
  public CompletionStage<Done> stop() {
    requestStop.run();
    return whenStopped();
  }

  /**
   * Completes when the wrapper has stopped, with the failure that stopped it if one did. A wrapped
   * sink may still be busy then; how it ends shows in its own value, {@link #current}.
   */
  public CompletionStage<Done> whenStopped() {
    return stopped.copy();
  }

  void onRestart(long count) {
    restartCount = count;
  }

  void onMaterialized(M value) {
    current.complete(value);
  }

  void onBackoff() {
    if (current.isDone()) {
      current = new CompletableFuture<>();
    }
  }

  void onStopped(@Nullable Throwable failure) {
    if (!current.isDone()) {
      current.completeExceptionally(
          new StreamDetachedException("The stream stopped before another attempt began", failure));
    }
    if (failure == null) {
      stopped.complete(Done.getInstance());
    } else {
      stopped.completeExceptionally(failure);
    }
  }
}
