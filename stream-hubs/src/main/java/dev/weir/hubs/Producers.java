package dev.weir.hubs;

import dev.weir.Done;
import dev.weir.NonFailureCancellation;
import dev.weir.StreamDetachedException;
import dev.weir.hubs.MergeHub.ProducerRefused;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * Who belongs to one MergeHub. Any thread may call. One lock orders joining against draining and
 * stopping, so a producer is either refused or waited for; no element takes that lock.
 */
final class Producers<T> implements MergeHub.DrainingControl {
  private final int limit;
  private final Runnable onDrained;
  private final CompletableFuture<Done> drained = new CompletableFuture<>();

  // Guarded by this. In order of arrival, so that a simulation's seed replays.
  private final Set<ProducerLane<T>> lanes = new LinkedHashSet<>();
  private boolean draining;
  private boolean limitLogged;

  private volatile @Nullable Throwable stopCause;

  /** Why a producer is cancelled at once, and whether the log should hear of it. */
  record Refusal(Throwable cause, boolean log) {}

  Producers(int limit, Runnable onDrained) {
    this.limit = limit;
    this.onDrained = onDrained;
  }

  /** Null if the producer is taken in. */
  synchronized @Nullable Refusal join(ProducerLane<T> lane) {
    if (stopCause != null) {
      return new Refusal(stopCause, false);
    }
    if (draining) {
      return new Refusal(new ProducerRefused("drainAndComplete() has been called"), false);
    }
    if (lanes.size() == limit) {
      boolean first = !limitLogged;
      limitLogged = true;
      return new Refusal(
          new ProducerRefused(
              "it has reached its limit of "
                  + limit
                  + " (maxProducers), which counts those that have ended with elements undelivered"),
          first);
    }
    lanes.add(lane);
    return null;
  }

  synchronized boolean isEmpty() {
    return lanes.isEmpty();
  }

  void remove(ProducerLane<T> lane) {
    boolean last;
    synchronized (this) {
      last = lanes.remove(lane) && draining && lanes.isEmpty();
    }
    if (last) {
      onDrained.run();
    }
  }

  @Override
  public CompletionStage<Done> drainAndComplete() {
    boolean empty;
    synchronized (this) {
      empty = !draining && lanes.isEmpty();
      draining = true;
    }
    if (empty) {
      onDrained.run();
    }
    return drained.copy();
  }

  /** What the hub was cancelled, failed or aborted with, once it has been. */
  @Nullable Throwable stopCause() {
    return stopCause;
  }

  /** The hub has stopped: with {@code cause}, or else because it is drained. */
  void stop(@Nullable Throwable cause) {
    List<ProducerLane<T>> left;
    synchronized (this) {
      stopCause = cause;
      left = List.copyOf(lanes);
      lanes.clear();
    }
    left.forEach(ProducerLane::hubStopped);
    if (cause == null) {
      drained.complete(Done.getInstance());
    } else if (cause instanceof NonFailureCancellation) {
      drained.completeExceptionally(
          new StreamDetachedException(
              "The consumer of the MergeHub cancelled before the hub was drained", null));
    } else {
      drained.completeExceptionally(cause);
    }
  }
}
