package dev.weir.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.kafka.Consumer;
import dev.weir.kafka.PartitionAssignmentHandler;
import dev.weir.kafka.Producer;
import dev.weir.kafka.Subscription;
import dev.weir.kafka.Subscriptions;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Offsets that are stored outside Kafka, timestamps, and the handler of assignments. */
class StartPositionTest extends KafkaTest {
  private final List<String> events = new CopyOnWriteArrayList<>();
  private final PartitionAssignmentHandler handler =
      new PartitionAssignmentHandler() {
        @Override
        public void onAssign(Set<TopicPartition> assigned) {
          assigned.forEach(partition -> events.add("assign " + partition.partition()));
        }

        @Override
        public void onRevoke(Set<TopicPartition> revoked) {
          revoked.forEach(partition -> events.add("revoke " + partition.partition()));
        }

        @Override
        public void onLost(Set<TopicPartition> lost) {
          lost.forEach(partition -> events.add("lose " + partition.partition()));
        }
      };

  @ParameterizedTest
  @ValueSource(strings = {"eager", "cooperative", "consumer"})
  void eachOwnerStartsWhereTheStoreSays(String protocol) throws Exception {
    String topic = topicOf(2, 10);
    Map<TopicPartition, Long> store = new ConcurrentHashMap<>();
    store.put(new TopicPartition(topic, 0), 3L);
    store.put(new TopicPartition(topic, 1), 4L);
    List<Integer> read = new CopyOnWriteArrayList<>();
    var member =
        Consumer.plainSource(
                member(protocol).withProperty("auto.offset.reset", "none"),
                Subscriptions.topics(topic)
                    .withStartOffsets(assigned -> store)
                    .withPartitionAssignmentHandler(handler))
            .to(
                Sink.foreach(
                    record -> {
                      store.put(new TopicPartition(topic, record.partition()), record.offset() + 1);
                      read.add(number(record));
                    }));

    var first = member.run(materializer);
    eventually(() -> read.size() == 3);
    var second = member.run(materializer);
    eventually(() -> broker.owners(group) == 2);
    await(write(topic, 2, 10, 12));
    eventually(() -> read.size() >= 5);
    await(first.shutdown());
    await(second.shutdown());

    assertThat(read).containsExactlyInAnyOrder(6, 8, 9, 10, 11);
    for (String partition : List.of(" 0", " 1")) {
      List<String> own = events.stream().filter(event -> event.endsWith(partition)).toList();
      assertThat(String.join(",", own).replace(partition, "")).matches("(assign,revoke,?)+");
    }
  }

  @Test
  void theHandlerHearsOfPartitionsThatAreLost() throws Exception {
    Subscription topic = Subscriptions.topics(broker.topic(1));
    Consumer.plainSource(consumer(), topic.withPartitionAssignmentHandler(handler))
        .run(materializer);
    eventually(() -> events.size() == 1);
    broker.evict(group);
    eventually(() -> events.size() == 3);
    assertThat(events).containsExactly("assign 0", "lose 0", "assign 0");
  }

  @Test
  void aStoreThatFailsOrGivesNonsenseFailsTheSourceBeforeAnyRecord() throws Exception {
    TopicPartition partition = new TopicPartition(topicOf(1, 1), 0);
    Subscription failing =
        Subscriptions.topics(partition.topic())
            .withStartOffsets(
                assigned -> {
                  throw boom;
                });
    Subscription negative =
        Subscriptions.assignment(partition).withStartOffsets(assigned -> Map.of(partition, -1L));

    assertThat(
            failureOf(Consumer.plainSource(consumer(), failing).runWith(Sink.head(), materializer)))
        .hasRootCause(boom);
    assertThat(
            failureOf(
                Consumer.plainSource(consumer(), negative).runWith(Sink.head(), materializer)))
        .hasMessageContainingAll(partition.toString(), "negative");
  }

  @Test
  void aPartitionStartsAtItsTimestampOrElseAtItsEnd() throws Exception {
    String topic = broker.topic(2);
    long base = System.currentTimeMillis() - 1000; // Older records could expire.
    await(
        Source.from(numbers(0, 10))
            .map(n -> new ProducerRecord<>(topic, n % 2, base + n, "key", n.toString()))
            .runWith(Producer.plainSink(producer()), materializer));
    var times =
        Map.of(new TopicPartition(topic, 0), base + 5, new TopicPartition(topic, 1), base + 99);
    List<Integer> read = new CopyOnWriteArrayList<>();
    Consumer.plainSource(
            consumer().withProperty("auto.offset.reset", "none"),
            Subscriptions.assignmentOffsetsForTimes(times))
        .runForeach(record -> read.add(number(record)), materializer);

    eventually(() -> read.size() >= 2);
    await(write(topic, 2, 11, 12));
    eventually(() -> read.size() >= 3);
    assertThat(read).containsExactly(6, 8, 11);
  }
}
