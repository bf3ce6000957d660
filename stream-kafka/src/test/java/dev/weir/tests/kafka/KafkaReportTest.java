package dev.weir.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.kafka.Committer;
import dev.weir.kafka.CommitterSettings;
import dev.weir.kafka.Consumer;
import dev.weir.kafka.ConsumerMessage.CommittableMessage;
import dev.weir.kafka.ConsumerMessage.CommittableOffset;
import dev.weir.kafka.Producer;
import dev.weir.kafka.Subscriptions;
import dev.weir.snapshot.Fill;
import dev.weir.snapshot.StageSnapshot;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** What the stages show in a snapshot. */
class KafkaReportTest extends KafkaTest {
  private List<StageSnapshot> stages(String operator) throws Exception {
    return await(materializer.snapshot()).streams().stream()
        .flatMap(stream -> stream.stages().stream())
        .filter(stage -> stage.operator().startsWith(operator))
        .toList();
  }

  private <T> void expect(String operator, Function<StageSnapshot, Optional<T>> part, T value)
      throws Exception {
    eventually(() -> stages(operator).stream().map(part).anyMatch(Optional.of(value)::equals));
  }

  @Test
  void aSourceTellsAnEmptyTopicFromHavingNoPartition() throws Exception {
    Consumer.plainSource(consumer(), Subscriptions.topicPattern("none")).run(materializer);
    expect("Consumer", StageSnapshot::waitsFor, "Kafka to assign it a partition");

    Consumer.plainSource(
            consumer().withGroupId(group + "-2"), Subscriptions.topics(broker.topic(2)))
        .run(materializer);
    expect("Consumer", StageSnapshot::waitsFor, "records of its 2 partitions");
  }

  @Test
  void aSourceWithoutDemandShowsItsBuffer() throws Exception {
    Consumer.plainSource(consumer().withBufferSize(100), Subscriptions.topics(topicOf(2, 30)))
        .runWith(Sink.never(), materializer);

    expect("Consumer", StageSnapshot::buffer, new Fill(30, 100));
    assertThat(stages("Consumer")).allMatch(stage -> stage.waitsFor().isEmpty());
  }

  @Test
  void aPartitionedSourceCountsThePartitionsThatNobodyReads() throws Exception {
    String topic = broker.topic(3);
    Consumer.plainPartitionedSource(consumer(), Subscriptions.topics(topic))
        .flatMapMerge(2, partition -> partition.second())
        .run(materializer);

    expect(
        "PartitionedConsumer",
        StageSnapshot::note,
        "partitions that are not read for lack of demand: 1");
    eventually(
        () -> await(materializer.snapshot()).explain().contains("records of " + topic + "-"));
  }

  @Test
  void aCommitterNamesTheRecordThatHoldsOthersBack() throws Exception {
    String topic = topicOf(1, 5);
    Consumer.committableSource(consumer(), Subscriptions.topics(topic))
        .filter(message -> number(message.record()) != 1)
        .map(CommittableMessage::committableOffset)
        .runWith(Committer.sink(CommitterSettings.create().withMaxAhead(10)), materializer);

    expect("Committer", StageSnapshot::buffer, new Fill(3, 10));
    assertThat(stages("Committer").get(0).note().orElseThrow())
        .startsWith("3 offsets of " + topic + "-0 wait for the record at 1");
  }

  @Test
  void aCommitterWaitsForItsLastCommit() throws Exception {
    String topic = topicOf(1, 1);
    CompletableFuture<Void> pollHangs = new CompletableFuture<>();
    CompletableFuture<String> pollMayEnd = new CompletableFuture<>();
    var settings =
        consumer(
            (name, bytes) -> bytes[0] == '1' && pollHangs.complete(null) ? pollMayEnd.join() : "");
    CompletableFuture<CommittableOffset> first = new CompletableFuture<>();
    Consumer.committableSource(settings, Subscriptions.topics(topic))
        .runForeach(message -> first.complete(message.committableOffset()), materializer);
    CommittableOffset offset = await(first);
    await(write(topic, 1, 1, 2));
    await(pollHangs);

    var committed = Source.single(offset).runWith(Committer.sink(RARELY), materializer);
    try {
      expect("Committer", StageSnapshot::waitsFor, "its last commit");
    } finally {
      pollMayEnd.complete("");
    }
    await(committed);
  }

  @Test
  void aProducerShowsWhatIsInFlight() throws Exception {
    String topic = broker.topic(1);
    var lingering =
        producer()
            .withParallelism(4)
            .withProperty("linger.ms", "600000")
            .withProperty("delivery.timeout.ms", "900000");
    Source.repeat(new ProducerRecord<String, String>(topic, "v"))
        .runWith(Producer.plainSink(lingering), materializer);

    expect("Producer", StageSnapshot::buffer, new Fill(4, 4));
    expect("Producer", StageSnapshot::waitsFor, "an acknowledgement from Kafka");
  }
}
