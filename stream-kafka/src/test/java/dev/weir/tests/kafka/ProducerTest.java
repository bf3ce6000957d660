package dev.weir.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.graph.ActorAttributes;
import dev.weir.graph.Attributes;
import dev.weir.graph.Supervision;
import dev.weir.kafka.Producer;
import dev.weir.kafka.ProducerMessage;
import dev.weir.kafka.ProducerMessage.Envelope;
import dev.weir.kafka.ProducerMessage.Results;
import dev.weir.kafka.ProducerSettings;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

class ProducerTest extends KafkaTest {
  private static ProducerRecord<String, String> record(String topic, String value) {
    return new ProducerRecord<>(topic, value);
  }

  private List<Envelope<String, String, Integer>> oneTooLarge(String topic) {
    return List.of(
        ProducerMessage.single(record(topic, "small"), 0),
        ProducerMessage.single(record(topic, "x".repeat(2_000_000)), 1),
        ProducerMessage.single(record(topic, "small"), 2));
  }

  private Flow<Envelope<String, String, Integer>, Results<String, String, Integer>, NotUsed>
      flow() {
    return Producer.flexiFlow(producer());
  }

  @Test
  void resultsKeepTheOrderOfTheirEnvelopes() throws Exception {
    String topic = broker.topic(1);
    List<Envelope<String, String, Integer>> envelopes =
        List.of(
            ProducerMessage.multi(List.of(record(topic, "a"), record(topic, "b")), 0),
            ProducerMessage.passThrough(1),
            ProducerMessage.single(record(topic, "c"), 2));
    var results =
        Source.from(envelopes)
            .via(flow())
            .map(
                each ->
                    each.passThrough()
                        + ":"
                        + each.metadata().stream().map(RecordMetadata::offset).toList());
    assertThat(await(results.runWith(Sink.<String>seq(), materializer)))
        .containsExactly("0:[0, 1]", "1:[]", "2:[2]");
  }

  @Test
  void aRefusedRecordFailsTheFlowAfterTheResultsBeforeIt() throws Exception {
    var envelopes = oneTooLarge(broker.topic(1));
    List<Integer> written = new CopyOnWriteArrayList<>();
    var run =
        Source.from(envelopes)
            .via(flow())
            .runForeach(result -> written.add(result.passThrough()), materializer);
    assertThat(failureOf(run)).isInstanceOf(RecordTooLargeException.class);
    assertThat(written).containsExactly(0);
    assertThat(discarded).containsOnlyOnce(envelopes.get(1)).doesNotContain(envelopes.get(0));
  }

  @Test
  void resumingDiscardsARefusedRecord() throws Exception {
    var envelopes = oneTooLarge(broker.topic(1));
    Attributes resume = ActorAttributes.withSupervisionStrategy(Supervision.getResumingDecider());
    var results =
        Source.from(envelopes).via(flow().withAttributes(resume)).map(Results::passThrough);
    assertThat(await(results.runWith(Sink.<Integer>seq(), materializer))).containsExactly(0, 2);
    assertThat(discarded).containsExactly(envelopes.get(1));
  }

  @Test
  void anUpstreamFailureFollowsTheResultsOfWhatWasSent() throws Exception {
    String topic = broker.topic(1);
    List<Integer> written = new CopyOnWriteArrayList<>();
    var run =
        Source.range(0, 3)
            .map(
                n -> {
                  if (n == 3) {
                    throw boom;
                  }
                  return ProducerMessage.single(record(topic, "v"), n);
                })
            .via(flow())
            .runForeach(result -> written.add(result.passThrough()), materializer);
    assertThat(failureOf(run)).isSameAs(boom);
    assertThat(written).containsExactly(0, 1, 2);
  }

  @Test
  void sendsInFlightAreBoundedAndASharedProducerStaysOpen() throws Exception {
    String topic = broker.topic(1);
    AtomicInteger sent = new AtomicInteger();
    Serializer<String> counting = (name, text) -> new byte[sent.incrementAndGet()];
    // Nothing is acknowledged before a flush.
    try (var client =
        ProducerSettings.create(new StringSerializer(), counting)
            .withBootstrapServers(broker.address())
            .withProperty("linger.ms", "600000")
            .withProperty("delivery.timeout.ms", "900000")
            .createKafkaProducer()) {
      var run =
          Source.range(1, 12)
              .map(n -> record(topic, "v"))
              .runWith(
                  Producer.plainSink(producer().withProducer(client).withParallelism(4)),
                  materializer);
      eventually(() -> sent.get() >= 4);
      broker.committed(group); // A round trip, in which a fifth send would have had time.
      assertThat(sent).hasValue(4);
      eventually(
          () -> {
            client.flush();
            return run.toCompletableFuture().isDone();
          });
      await(run);
      var late = client.send(record(topic, "late"));
      client.flush();
      assertThat(late.get().offset()).isEqualTo(12);
    }
  }
}
