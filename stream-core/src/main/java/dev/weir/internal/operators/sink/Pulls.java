package dev.weir.internal.operators.sink;

import dev.weir.NonFailureCancellation;
import dev.weir.SinkQueueWithCancel;
import dev.weir.StreamDetachedException;
import dev.weir.internal.island.Interest;
import dev.weir.internal.island.StreamFuture;
import dev.weir.internal.island.Waker;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * The pulls that wait for a {@link QueueSink}. Only the sink answers one with an element, so a
 * consumer that pulls again from its callback does not recurse. No future completes under the lock.
 */
final class Pulls<T> implements SinkQueueWithCancel<T> {
  final Interest interest = new Interest();
  private final int limit;

  /** Set before the sink first looks here, and read after each change. */
  private volatile @Nullable Waker waker;

  private volatile boolean cancelled;

  // Guarded by this.
  private final Queue<StreamFuture<Optional<T>>> waiting = new ArrayDeque<>(2);
  private boolean closed;
  private @Nullable Throwable endCause;

  Pulls(int limit) {
    this.limit = limit;
  }

  @Override
  public CompletionStage<Optional<T>> pull() {
    StreamFuture<Optional<T>> pull = new StreamFuture<>(this);
    synchronized (this) {
      if (closed) {
        interest.ask();
        return endCause == null
            ? CompletableFuture.completedFuture(Optional.empty())
            : CompletableFuture.failedFuture(endCause);
      }
      if (waiting.size() == limit && !waiting.removeIf(CompletableFuture::isDone)) {
        return CompletableFuture.failedFuture(
            new IllegalStateException(
                "Too many pulls are waiting: maxConcurrentPulls is " + limit));
      }
      waiting.add(pull);
    }
    wake();
    return pull;
  }

  @Override
  public void cancel() {
    cancelled = true;
    wake();
  }

  private void wake() {
    Waker sink = waker;
    if (sink != null) {
      sink.wake();
    }
  }

  void attach(Waker sink) {
    waker = sink;
  }

  boolean isCancelled() {
    return cancelled;
  }

  /** Gives {@code element} to the oldest pull that still wants it. False if there is none. */
  boolean answer(T element) {
    for (var pull = next(); pull != null; pull = next()) {
      if (pull.settle(Optional.of(element), null)) {
        return true;
      }
    }
    return false;
  }

  private synchronized @Nullable StreamFuture<Optional<T>> next() {
    return waiting.poll();
  }

  /** Gives this ending to the pulls that wait, and to all later ones. */
  void close(@Nullable Throwable cause) {
    Throwable failure =
        cause instanceof NonFailureCancellation
            ? new StreamDetachedException("The queue has been cancelled", null)
            : cause;
    synchronized (this) {
      closed = true;
      endCause = failure;
    }
    waker = null;
    for (var pull = next(); pull != null; pull = next()) {
      if (pull.settle(Optional.empty(), failure)) {
        interest.ask();
      }
    }
  }
}
