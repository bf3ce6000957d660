package dev.weir.kafka;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.kafka.ConsumerMessage.CommittableMessage;
import dev.weir.kafka.ConsumerMessage.CommittableOffset;
import dev.weir.stream.Source;
import dev.weir.stream.SourceWithContext;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.common.TopicPartition;

/**
 * Sources that read from Kafka. Each run has a client of its own, which holds one thread of the
 * materializer's blocking dispatcher.
 */
public final class Consumer {
  private Consumer() {}

  /** A handle on one run of a source. Any thread may call. */
  public sealed interface Control permits ConsumerControl, DrainingControl {
    /**
     * Completes the source, and the sources of its partitions. The consumer stays in its group to
     * commit, until all that it emitted is done or {@link #shutdown} is called.
     *
     * @return completes when the source has stopped
     */
    CompletionStage<Done> stop();

    /**
     * Completes the source, commits what is done by now, and closes the consumer. A committer that
     * gets further offsets of it fails at its end.
     *
     * @return {@link #isShutdown}
     */
    CompletionStage<Done> shutdown();

    /**
     * Completes when the consumer is closed. Fails if the last commit or the close failed, if the
     * consumer failed too late for the source to tell, or if the stream completed after {@link
     * #stop} with offsets held back by one that never reached its committer.
     */
    CompletionStage<Done> isShutdown();

    /** The client's metrics, such as its lag. Fails once the consumer is closed. */
    CompletionStage<Map<MetricName, Metric>> getMetrics();

    /**
     * {@linkplain #stop Stops}, waits for {@code streamCompletion}, and {@linkplain #shutdown shuts
     * down}, also if the stream failed.
     *
     * @return the stream's result, or its failure, or else that of the shutdown
     */
    default <T> CompletionStage<T> drainAndShutdown(CompletionStage<T> streamCompletion) {
      Checks.notNull(streamCompletion, "streamCompletion");
      stop();
      return streamCompletion
          .handle((result, failure) -> Done.getInstance())
          .thenCompose(ended -> shutdown())
          .handle((closed, failure) -> Done.getInstance())
          .thenCompose(ended -> streamCompletion)
          .thenCompose(result -> isShutdown().thenApply(closed -> result));
    }
  }

  /** A source's control, with the end of its stream. The consumer closes when the stream ends. */
  public static final class DrainingControl<T> implements Control {
    private final Control control;
    private final CompletionStage<T> streamCompletion;

    private DrainingControl(Control control, CompletionStage<T> streamCompletion) {
      this.control = control;
      this.streamCompletion = streamCompletion;
    }

    /** Stops reading, lets the stream finish and commit what it has, and closes the consumer. */
    public CompletionStage<T> drainAndShutdown() {
      return control.drainAndShutdown(streamCompletion);
    }

    /** The result of the stream's sink. Asking for it stops nothing. */
    public CompletionStage<T> streamCompletion() {
      return streamCompletion;
    }

    @Override
    public CompletionStage<Done> stop() {
      return control.stop();
    }

    @Override
    public CompletionStage<Done> shutdown() {
      return control.shutdown();
    }

    @Override
    public CompletionStage<Done> isShutdown() {
      return control.isShutdown();
    }

    @Override
    public CompletionStage<Map<MetricName, Metric>> getMetrics() {
      return control.getMetrics();
    }
  }

  /** For {@code toMat(sink, Consumer::createDrainingControl)}. */
  public static <T> DrainingControl<T> createDrainingControl(
      Control control, CompletionStage<T> streamCompletion) {
    Checks.notNull(control, "control");
    Checks.notNull(streamCompletion, "streamCompletion")
        .whenComplete((result, failure) -> control.shutdown());
    return new DrainingControl<>(control, streamCompletion);
  }

  /**
   * Reads records, and commits nothing.
   *
   * <p><b>Emits</b> each partition's records in order. Under <b>backpressure</b> it buffers up to
   * {@link ConsumerSettings#withBufferSize bufferSize} records or {@link
   * ConsumerSettings#withBufferBytes bufferBytes}, then pauses its partitions and goes on polling,
   * so it stays in its group. <b>Completes</b> when its control says so. It fails, after the
   * records that it has buffered, with what the client throws, also for a record that cannot be
   * deserialized; <b>supervision</b> does not apply. An unreachable broker or a missing topic is
   * logged and {@linkplain ConsumerSettings#withUnavailableTimeout waited for}. It <b>discards</b>
   * the buffered {@code ConsumerRecord}s of a revoked partition, and all when it stops.
   */
  public static <K, V> Source<ConsumerRecord<K, V>, Control> plainSource(
      ConsumerSettings<K, V> settings, Subscription subscription) {
    return ConsumerStage.merged(Intake.plain(settings, subscription));
  }

  /** As {@link #plainSource}, with an offset for a {@link Committer} beside each record. */
  public static <K, V> Source<CommittableMessage<K, V>, Control> committableSource(
      ConsumerSettings<K, V> settings, Subscription subscription) {
    return ConsumerStage.merged(Intake.committable(settings, subscription));
  }

  /**
   * As {@link #committableSource}, with each offset as its record's context. After {@code filter}
   * or {@code mapConcat} the committer needs another {@link CommitWhen} than the default.
   */
  public static <K, V>
      SourceWithContext<ConsumerRecord<K, V>, CommittableOffset, Control> sourceWithOffsetContext(
          ConsumerSettings<K, V> settings, Subscription subscription) {
    return SourceWithContext.fromPairs(
        committableSource(settings, subscription)
            .map(message -> new Pair<>(message.record(), message.committableOffset())));
  }

  /**
   * As {@link #plainSource}, but <b>emits</b> a source for each partition when it is assigned. That
   * source can run once, has a buffer and backpressure of its own, and completes when the partition
   * is revoked or this source completes or is cancelled. A failure of the consumer, or in the
   * stream of any partition, fails this source and all of them at once. A record that cannot be
   * deserialized does so when its partition's stream asks for it. A partition whose source does not
   * run, or was cancelled without a failure, is not read until it is assigned anew. If partitions
   * without demand fill {@code bufferBytes} while another has nothing to emit, their buffered
   * records are <b>discarded</b>, and fetched again when there is demand.
   */
  public static <K, V>
      Source<Pair<TopicPartition, Source<ConsumerRecord<K, V>, NotUsed>>, Control>
          plainPartitionedSource(ConsumerSettings<K, V> settings, Subscription subscription) {
    return ConsumerStage.partitioned(Intake.plain(settings, subscription));
  }

  /** As {@link #plainPartitionedSource}, with an offset beside each record. */
  public static <K, V>
      Source<Pair<TopicPartition, Source<CommittableMessage<K, V>, NotUsed>>, Control>
          committablePartitionedSource(ConsumerSettings<K, V> settings, Subscription subscription) {
    return ConsumerStage.partitioned(Intake.committable(settings, subscription));
  }
}
