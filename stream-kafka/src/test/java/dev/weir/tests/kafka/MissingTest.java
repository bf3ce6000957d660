package dev.weir.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.kafka.Committer;
import dev.weir.kafka.Consumer;
import dev.weir.kafka.ConsumerMessage.CommittableOffset;
import dev.weir.kafka.Subscription;
import dev.weir.kafka.Subscriptions;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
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
  void aBrokerThatDoesNotAnswerIsToldOfAndCanFailTheSource() throws Exception {
    try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      String address = "127.0.0.1:" + silent.getLocalPort();
      var settings =
          consumer().withBootstrapServers(address).withCloseTimeout(Duration.ofMillis(1));
      var impatient = settings.withUnavailableTimeout(Duration.ofMillis(100));
      var waiting = Consumer.plainSource(settings, Subscriptions.topics("any")).run(materializer);
      var failing = Consumer.plainSource(impatient, Subscriptions.topics("any")).run(materializer);

      assertThat(failureOf(failing)).hasMessageContainingAll(address, "cannot be reached");
      expectToBeTold(address + ", which cannot be reached");
      assertThat(waiting.toCompletableFuture()).isNotDone();
    }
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
