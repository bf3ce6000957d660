package dev.weir.kafka;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.kafka.ConsumerMessage.CommittableOffset;
import dev.weir.kafka.ProducerMessage.Envelope;
import dev.weir.kafka.ProducerMessage.Results;
import dev.weir.stream.Flow;
import dev.weir.stream.FlowWithContext;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/**
 * Flows and sinks that write to Kafka. Each runs on an island of its own on the blocking
 * dispatcher, and each run has its own client unless the settings give one.
 */
public final class Producer {
  private Producer() {}

  /**
   * Writes each envelope's records.
   *
   * <p><b>Emits</b> an envelope's results, in the order of the envelopes, when the broker has
   * acknowledged all its records. <b>Backpressures</b> at {@link ProducerSettings#withParallelism
   * parallelism} records, and while the client's buffer is full. <b>Completes</b> or fails with
   * upstream, after the results of what it has sent. <b>Cancels</b> when downstream does, and then
   * <b>discards</b> the envelopes in flight, which may or may not have been written.
   * <b>Supervision</b> applies to a send that fails after the client's own retries.
   */
  public static <K, V, P> Flow<Envelope<K, V, P>, Results<K, V, P>, NotUsed> flexiFlow(
      ProducerSettings<K, V> settings) {
    return Producer.<K, V, Envelope<K, V, P>, Results<K, V, P>>sending(
        settings, Envelope::records, Results::new);
  }

  /** As {@link #flexiFlow}, with each element's context as the value that is passed through. */
  public static <K, V, C>
      FlowWithContext<Envelope<K, V, NotUsed>, C, Results<K, V, C>, C, NotUsed> flowWithContext(
          ProducerSettings<K, V> settings) {
    return FlowWithContext.fromPairs(
        Producer.<K, V, C>contextToPassThrough()
            .via(Producer.<K, V, C>flexiFlow(settings))
            .map(results -> new Pair<>(results, results.passThrough())));
  }

  /** As {@link #flexiFlow}. The value completes when all records are acknowledged. */
  public static <K, V> Sink<ProducerRecord<K, V>, CompletionStage<Done>> plainSink(
      ProducerSettings<K, V> settings) {
    return Producer.<K, V, ProducerRecord<K, V>, Done>sending(
            settings, record -> List.of(record), (record, metadata) -> Done.getInstance())
        .toMat(Sink.<Done>ignore(), Keep.right());
  }

  /** {@link #flexiFlow} into {@link Committer#sink}: commits an offset once its records are in. */
  public static <K, V>
      Sink<Envelope<K, V, CommittableOffset>, CompletionStage<Done>> committableSink(
          ProducerSettings<K, V> producerSettings, CommitterSettings committerSettings) {
    return Producer.<K, V, CommittableOffset>flexiFlow(producerSettings)
        .map(Results::passThrough)
        .toMat(Committer.sink(committerSettings), Keep.right());
  }

  /** As {@link #committableSink}, for the end of a stream that has offsets as its context. */
  public static <K, V>
      Sink<Pair<Envelope<K, V, NotUsed>, CommittableOffset>, CompletionStage<Done>>
          committableSinkWithOffsetContext(
              ProducerSettings<K, V> producerSettings, CommitterSettings committerSettings) {
    return Producer.<K, V, CommittableOffset>contextToPassThrough()
        .toMat(committableSink(producerSettings, committerSettings), Keep.right());
  }

  static <K, V, C>
      Flow<Pair<Envelope<K, V, NotUsed>, C>, Envelope<K, V, C>, NotUsed> contextToPassThrough() {
    return Flow.<Pair<Envelope<K, V, NotUsed>, C>>create()
        .map(pair -> pair.first().withPassThrough(pair.second()));
  }

  private static <K, V, I, O> Flow<I, O, NotUsed> sending(
      ProducerSettings<K, V> settings,
      Function<I, List<ProducerRecord<K, V>>> recordsOf,
      BiFunction<I, List<RecordMetadata>, O> resultOf) {
    Checks.notNull(settings, "settings").check();
    return Flow.fromGraph(new ProducerStage<>(settings, recordsOf, resultOf));
  }
}
