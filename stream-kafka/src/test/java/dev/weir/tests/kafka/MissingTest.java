package dev.weir.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.kafka.Committer;
import dev.weir.kafka.Consumer;
import dev.weir.kafka.Consumer.Control;
import dev.weir.kafka.ConsumerMessage.CommittableOffset;
import dev.weir.kafka.ConsumerMessage.PartitionOffset;
import dev.weir.kafka.ConsumerSettings;
import dev.weir.kafka.Producer;
import dev.weir.kafka.ProducerMessage;
import dev.weir.kafka.ProducerMessage.Envelope;
import dev.weir.kafka.Subscription;
import dev.weir.kafka.Subscriptions;
import dev.weir.kafka.Transactional;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Topics that do not exist, or no longer, and brokers that do not answer. */
class MissingTest extends KafkaTest {
  private void expectToBeTold(String text) throws Exception {
    eventually(() -> await(materializer.snapshot()).explain().contains(text));
    assertThat(log.messages()).anyMatch(message -> message.contains(text));
  }

  @Test
  void aTopicThatDoesNotExistIsToldOfAndReadOnceItDoes() throws Exception {
    String late = "late-" + group;
    var first =
        Consumer.plainSource(consumer(), Subscriptions.topics(late))
            .runWith(Sink.head(), materializer);
    expectToBeTold("topic '" + late + "', which does not exist");

    await(write(broker.topic(late, 1), 1, 7, 8));
    assertThat(number(await(first))).isEqualTo(7);
  }

  @Test
  void aTopicOrPartitionThatStaysAwayCanFailTheSource() throws Exception {
    var settings = member("consumer").withUnavailableTimeout(Duration.ofMillis(100));
    String topic = broker.topic(1);
    var noTopic =
        Consumer.plainPartitionedSource(settings, Subscriptions.topics(topic, "absent"))
            .run(materializer);
    var noPartition =
        Consumer.plainSource(settings, Subscriptions.assignment(new TopicPartition(topic, 3)))
            .run(materializer);

    assertThat(failureOf(noTopic))
        .isInstanceOf(TimeoutException.class)
        .hasMessageContainingAll("unavailableTimeout", "topic 'absent'");
    assertThat(failureOf(noPartition)).hasMessageContaining("partition " + topic + "-3");
  }

  @Test
  void aProducerTellsOfATopicThatDoesNotExistAndWritesOnceItDoes() throws Exception {
    String input = topicOf(1, 1);
    String plain = "plain-" + group;
    String copy = "copy-" + group;
    var written = write(plain, 1, 0, 3);
    var copied =
        copyOf(Subscriptions.topics(input), consumer(), copy)
            .take(1)
            .runWith(Transactional.sink(producer(), group), materializer);
    var impatient =
        Source.single(new ProducerRecord<String, String>("absent", "v"))
            .runWith(
                Producer.plainSink(producer().withProperty("max.block.ms", "100")), materializer);

    assertThat(failureOf(impatient))
        .isInstanceOf(TimeoutException.class)
        .hasMessageContaining("absent");
    for (String topic : List.of(plain, copy)) {
      expectToBeTold("topic '" + topic + "', which does not exist");
      broker.topic(topic, 1);
    }
    await(written);
    await(copied);
    assertThat(committedValues(plain)).containsExactly("0", "1", "2");
    assertThat(committedValues(copy)).containsExactly("0");
  }

  private static Source<Envelope<String, String, PartitionOffset>, Control> copyOf(
      Subscription from, ConsumerSettings<String, String> settings, String to) {
    return Transactional.source(settings, from)
        .map(
            message ->
                ProducerMessage.single(
                    new ProducerRecord<>(to, message.record().value()), message.partitionOffset()));
  }

  @Test
  void brokersThatAreSilentOrAdvertiseADeadEndAreToldOfAndCanFailTheSource() throws Exception {
    try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      var addresses = List.of("127.0.0.1:" + silent.getLocalPort(), broker.misleadingAddress());
      var topic = Subscriptions.topics(broker.topic("there-" + group, 1));
      List<CompletionStage<Done>> waiting = new ArrayList<>();
      Map<String, CompletionStage<Done>> failing = new HashMap<>();
      for (String address : addresses) {
        var settings =
            consumer().withBootstrapServers(address).withCloseTimeout(Duration.ofMillis(1));
        var impatient = settings.withUnavailableTimeout(Duration.ofMillis(100));
        var writer =
            producer().withBootstrapServers(address).withProperty("max.block.ms", "600000");
        failing.put(address, Consumer.plainSource(impatient, topic).run(materializer));
        waiting.add(Consumer.plainSource(settings, topic).run(materializer));
        waiting.add(
            Source.single(new ProducerRecord<String, String>("there-" + group, "v"))
                .runWith(Producer.plainSink(writer), materializer));
        waiting.add(
            Source.<Envelope<String, String, PartitionOffset>>empty()
                .runWith(Transactional.sink(writer, group), materializer));
      }

      for (String address : addresses) {
        String text = address + ", which cannot be reached";
        assertThat(failureOf(failing.get(address))).hasMessageContaining(text);
        expectToBeTold(text);
        eventually(() -> stagesThatWaitFor(text) == 3);
      }
      assertThat(waiting).noneMatch(run -> run.toCompletableFuture().isDone());
    }
  }

  private long stagesThatWaitFor(String text) throws Exception {
    return await(materializer.snapshot()).streams().stream()
        .flatMap(stream -> stream.stages().stream())
        .filter(stage -> stage.waitsFor().orElse("").contains(text))
        .count();
  }

  @ParameterizedTest
  @ValueSource(strings = {"cooperative", "consumer"})
  void aDeletedTopicInATransactionDoesNotStallAnother(String protocol) throws Exception {
    String kept = topicOf(1, 2);
    String gone = broker.topic(1);
    String output = broker.topic(1);
    await(write(gone, 1, 10, 12));
    var patient = producer().withEosCommitInterval(NEVER).withProperty("max.block.ms", "600000");
    var running =
        copyOf(Subscriptions.topics(kept, gone), member(protocol), output)
            .toMat(
                Transactional.sink(patient.withParallelism(5), group),
                Consumer::createDrainingControl)
            .run(materializer);
    eventually(() -> broker.end(output) == 4);

    broker.deleteTopic(gone);
    await(write(kept, 1, 2, 8));
    eventually(() -> broker.committed(group) >= 3);
    await(running.drainAndShutdown());
    assertThat(committedValues(output))
        .startsWith("0", "1", "2")
        .doesNotHaveDuplicates()
        .doesNotContain("10", "11");
    assertThat(discarded).hasSizeGreaterThanOrEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"eager", "cooperative", "consumer", "assigned"})
  void aDeletedTopicWithUncommittedOffsetsDoesNotStallAnother(String protocol) throws Exception {
    String kept = broker.topic("kept-" + group, 1);
    String gone = broker.topic("gone-" + group, 1);
    await(write(gone, 1, 0, 2));
    Subscription both =
        protocol.equals("assigned")
            ? Subscriptions.assignment(new TopicPartition(kept, 0), new TopicPartition(gone, 0))
            : Subscriptions.topicPattern(".*-" + group);
    List<CommittableOffset> offsets = new CopyOnWriteArrayList<>();
    Consumer.committableSource(
            member(protocol).withCommitTimeout(NEVER).withRevokeTimeout(PATIENCE), both)
        .runForeach(message -> offsets.add(message.committableOffset()), materializer);
    eventually(() -> offsets.size() == 2);

    broker.deleteTopic(gone);
    await(Source.from(List.copyOf(offsets)).runWith(Committer.sink(RARELY), materializer));
    await(write(kept, 1, 0, 1));
    eventually(() -> offsets.size() == 3);
    await(Source.single(offsets.get(2)).runWith(Committer.sink(RARELY), materializer));
    eventually(() -> broker.committed(group) == 1);
  }
}
