package dev.weir.kafka;

import dev.weir.Done;
import dev.weir.NonFailureCancellation;
import dev.weir.kafka.Consumer.Control;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;
import org.jspecify.annotations.Nullable;

/** The life of one consumer, shared by the user, the source stage and the poll loop. */
final class ConsumerControl implements Control {
  /** Only ever moves on to a later one. */
  enum Phase {
    RUNNING,
    /** The source has completed. The client closes when all that was emitted is done. */
    DRAINING,
    /** Downstream has cancelled. As before, but some offsets may never come. */
    LINGERING,
    CLOSING
  }

  final Alarm alarm = new Alarm();
  final BufferBudget budget;
  private final Runnable completeSource;

  private final CompletableFuture<Done> stopped = new CompletableFuture<>();
  private final CompletableFuture<Done> closed = new CompletableFuture<>();
  private final Queue<CompletableFuture<Map<MetricName, Metric>>> metricRequests =
      new ConcurrentLinkedQueue<>();
  private volatile Phase phase = Phase.RUNNING;
  private volatile boolean drained;
  private volatile @Nullable String missing;
  private volatile @Nullable Throwable sourceFailure;
  private final CountDownLatch sourceStop = new CountDownLatch(1);
  private boolean started; // Only the source stage touches this.

  ConsumerControl(ConsumerSettings<?, ?> settings, Runnable completeSource) {
    this.budget = new BufferBudget(settings.bufferBytes);
    this.completeSource = completeSource;
  }

  @Override
  public CompletionStage<Done> stop() {
    enter(Phase.DRAINING);
    completeSource.run();
    return stopped.copy();
  }

  @Override
  public CompletionStage<Done> shutdown() {
    enter(Phase.CLOSING);
    completeSource.run();
    return isShutdown();
  }

  @Override
  public CompletionStage<Done> isShutdown() {
    return closed.copy();
  }

  @Override
  public CompletionStage<Map<MetricName, Metric>> getMetrics() {
    CompletableFuture<Map<MetricName, Metric>> request = new CompletableFuture<>();
    metricRequests.add(request);
    // Either this sees the close, or the close sees the request.
    if (closed.isDone()) {
      refuseMetrics();
    }
    alarm.ring();
    return request;
  }

  Phase phase() {
    return phase;
  }

  private synchronized void enter(Phase next) {
    if (phase.compareTo(next) < 0) {
      if (next == Phase.DRAINING) {
        drained = true;
      }
      phase = next;
    }
    alarm.ring();
  }

  /** Whether {@link #stop} has completed the source, and nothing else had ended it before. */
  boolean wasDrained() {
    return drained;
  }

  /** The brokers or topics that the consumer cannot find, in words. */
  @Nullable String missing() {
    return missing;
  }

  void setMissing(@Nullable String what) {
    missing = what;
  }

  /** What the source stage failed, or was cancelled or aborted with. */
  @Nullable Throwable sourceFailure() {
    return sourceFailure;
  }

  /** The poll loop has been dispatched, and will call {@link #onClosed}. */
  void onStarted() {
    started = true;
  }

  /** Blocks until the source stage has stopped, or the thread is interrupted. */
  void awaitSourceStop() {
    try {
      sourceStop.await();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  void onSourceStopped(@Nullable Throwable cause) {
    if (cause == null) {
      enter(Phase.DRAINING);
    } else if (cause instanceof NonFailureCancellation) {
      enter(Phase.LINGERING);
    } else {
      sourceFailure = cause;
      enter(Phase.CLOSING);
    }
    sourceStop.countDown();
    stopped.complete(Done.getInstance());
    if (!started) {
      onClosed(null);
    }
  }

  void answerMetrics(KafkaConsumer<?, ?> client) {
    for (var request = metricRequests.poll(); request != null; request = metricRequests.poll()) {
      request.complete(Map.copyOf(client.metrics()));
    }
  }

  void onClosed(@Nullable Throwable failure) {
    if (failure == null) {
      closed.complete(Done.getInstance());
    } else {
      closed.completeExceptionally(failure);
    }
    refuseMetrics();
  }

  private void refuseMetrics() {
    for (var request = metricRequests.poll(); request != null; request = metricRequests.poll()) {
      request.completeExceptionally(new IllegalStateException("The consumer is closed"));
    }
  }
}
