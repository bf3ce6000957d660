package dev.weir.kafka;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.kafka.Consumer.Control;
import dev.weir.kafka.ConsumerMessage.PartitionOffset;
import dev.weir.kafka.ConsumerMessage.TransactionalMessage;
import dev.weir.kafka.ProducerMessage.Envelope;
import dev.weir.kafka.ProducerMessage.Results;
import dev.weir.stream.Flow;
import dev.weir.stream.FlowWithContext;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.stream.SourceWithContext;
import java.util.concurrent.CompletionStage;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerConfig;

/**
 * Reads, transforms and writes exactly once: the records that a stream writes and the offsets of
 * those that it has read are committed in one Kafka transaction.
 *
 * <p>Between the source and the sink, a record may become no envelope, one or several. The stream
 * must keep the order of each partition, make each envelope from one record, and make the same
 * envelopes if it gets a record again. It can get a record again; only what it writes through the
 * sink happens once.
 */
public final class Transactional {
  private Transactional() {}

  /**
   * As {@link Consumer#plainSource}, with an offset for {@link #sink} or {@link #flow} beside each
   * record. It reads only committed records. When it is given a partition, it starts with the last
   * record that reached a sink, in case that has more envelopes than were written.
   *
   * @throws IllegalArgumentException unless {@code subscription} is of topics or a pattern and has
   *     no start offsets, or if {@code isolation.level} is set to {@code read_uncommitted}
   */
  public static <K, V> Source<TransactionalMessage<K, V>, Control> source(
      ConsumerSettings<K, V> settings, Subscription subscription) {
    return ConsumerStage.merged(Intake.transactional(settings, subscription));
  }

  /** As {@link #source}, with each offset as its record's context. */
  public static <K, V>
      SourceWithContext<ConsumerRecord<K, V>, PartitionOffset, Control> sourceWithOffsetContext(
          ConsumerSettings<K, V> settings, Subscription subscription) {
    return SourceWithContext.fromPairs(
        source(settings, subscription)
            .map(message -> new Pair<>(message.record(), message.partitionOffset())));
  }

  /**
   * Writes each envelope's records, and commits them together with its offset. It commits after
   * {@link ProducerSettings#withEosCommitInterval eosCommitInterval}, at {@link
   * ProducerSettings#withParallelism parallelism} records or 16 MiB, at a rebalance, and at the
   * end.
   *
   * <p><b>Emits</b> an envelope's results, in order, when its transaction is committed.
   * <b>Backpressures</b> during a commit, and until its results are emitted. <b>Completes</b> or
   * fails with upstream, after a last commit. <b>Cancels</b> when downstream does, and aborts the
   * open transaction. It <b>discards</b> the envelopes of that, those that are left to their
   * partition's next owner, and those that its last owner has written. <b>Supervision</b> does not
   * apply: it fails if a send fails, if a partition's offsets come out of order, and if it is
   * fenced.
   *
   * @param transactionalId different for each stream that runs at one time, and best the same again
   *     after a restart: a run fences any earlier one with its id, and aborts what that left open
   * @throws IllegalArgumentException if the settings have a shared producer
   */
  public static <K, V>
      Flow<Envelope<K, V, PartitionOffset>, Results<K, V, PartitionOffset>, NotUsed> flow(
          ProducerSettings<K, V> settings, String transactionalId) {
    return writing(settings, transactionalId, true);
  }

  private static <K, V>
      Flow<Envelope<K, V, PartitionOffset>, Results<K, V, PartitionOffset>, NotUsed> writing(
          ProducerSettings<K, V> settings, String transactionalId, boolean emitsResults) {
    Checks.require(
        Checks.notNull(settings, "settings").shared == null,
        "settings must have no shared producer: a transaction needs its own");
    Checks.require(
        !Checks.notNull(transactionalId, "transactionalId").isBlank(),
        "transactionalId must not be blank");
    settings.check();
    return Flow.fromGraph(
        new TransactionStage<>(
            settings.withProperty(ProducerConfig.TRANSACTIONAL_ID_CONFIG, transactionalId),
            emitsResults));
  }

  /** As {@link #flow}, for a stream that has offsets as its context. */
  public static <K, V>
      FlowWithContext<
              Envelope<K, V, NotUsed>,
              PartitionOffset,
              Results<K, V, PartitionOffset>,
              PartitionOffset,
              NotUsed>
          flowWithOffsetContext(ProducerSettings<K, V> settings, String transactionalId) {
    return FlowWithContext.fromPairs(
        Producer.<K, V, PartitionOffset>contextToPassThrough()
            .via(flow(settings, transactionalId))
            .map(results -> new Pair<>(results, results.passThrough())));
  }

  /** As {@link #flow}. The value completes after the last commit. */
  public static <K, V> Sink<Envelope<K, V, PartitionOffset>, CompletionStage<Done>> sink(
      ProducerSettings<K, V> settings, String transactionalId) {
    return writing(settings, transactionalId, false).toMat(Sink.ignore(), Keep.right());
  }

  /** As {@link #sink}, for the end of a stream that has offsets as its context. */
  public static <K, V>
      Sink<Pair<Envelope<K, V, NotUsed>, PartitionOffset>, CompletionStage<Done>>
          sinkWithOffsetContext(ProducerSettings<K, V> settings, String transactionalId) {
    return Producer.<K, V, PartitionOffset>contextToPassThrough()
        .toMat(sink(settings, transactionalId), Keep.right());
  }
}
