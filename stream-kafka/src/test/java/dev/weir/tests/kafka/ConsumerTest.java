package dev.weir.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.kafka.Consumer;
import dev.weir.kafka.Consumer.Control;
import dev.weir.kafka.Producer;
import dev.weir.kafka.ProducerMessage;
import dev.weir.kafka.ProducerSettings;
import dev.weir.kafka.Subscription;
import dev.weir.kafka.Subscriptions;
import dev.weir.runtime.Dispatcher;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordDeserializationException;
import org.apache.kafka.common.serialization.Serializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConsumerTest extends KafkaTest {
  @Test
  void readsInOrderFromAnOffsetThroughATinyBuffer() throws Exception {
    var start = Subscriptions.assignmentWithOffset(new TopicPartition(topicOf(1, 3000), 0), 100);
    var settings = consumer().withBufferSize(1).withProperty("max.poll.records", "7");
    var read = Consumer.plainSource(settings, start).map(KafkaTest::number).take(2900);
    assertThat(await(read.runWith(Sink.<Integer>seq(), materializer)))
        .isEqualTo(numbers(100, 3000));
    assertThat(broker.committed(group)).isZero();
  }

  @Test
  void aStreamWithoutDemandStopsFetchingAndStillTakesPartInItsGroup() throws Exception {
    String topic = topicOf(2, 4000);
    AtomicInteger fetched = new AtomicInteger();
    var counting =
        consumer((name, bytes) -> fetched.incrementAndGet())
            .withBufferSize(100)
            .withProperty("max.poll.records", "50");
    Control stalled =
        Consumer.plainSource(counting, Subscriptions.topics(topic))
            .to(Sink.never())
            .run(materializer);
    eventually(() -> fetched.get() >= 100);

    // Only a member that polls can finish a rebalance.
    Consumer.plainSource(consumer(), Subscriptions.topicPattern(topic)).run(materializer);
    eventually(() -> broker.owners(group) == 2);

    assertThat(await(stalled.getMetrics()).keySet())
        .anyMatch(metric -> metric.name().equals("records-lag-max"));
    await(stalled.shutdown());
    assertThat(fetched.get()).isLessThanOrEqualTo(200);
    assertThat(failureOf(stalled.getMetrics())).hasMessageContaining("closed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cancel", "stop", "shutdown", "abort"})
  void eachPolledRecordIsDeliveredOrDiscardedOnce(String ending) throws Exception {
    AtomicInteger polled = new AtomicInteger();
    var all = Subscriptions.assignment(new TopicPartition(topicOf(1, 3000), 0));
    var run =
        Consumer.plainSource(consumer((name, bytes) -> polled.getAndIncrement()), all)
            .map(ConsumerRecord::value)
            .toMat(Sink.<Integer>queue(), Keep.both())
            .run(materializer);
    List<Object> accounted = new ArrayList<>();
    accounted.add(await(run.second().pull()).orElseThrow());
    switch (ending) {
      case "cancel" -> run.second().cancel();
      case "stop" -> await(run.first().stop());
      case "shutdown" -> run.first().shutdown();
      default -> materializer.shutdown();
    }
    await(run.first().isShutdown());
    materializer.shutdown();
    await(materializer.whenTerminated());

    for (Object element : discarded) {
      accounted.add(element instanceof ConsumerRecord<?, ?> record ? record.value() : element);
    }
    assertThat(accounted).containsExactlyInAnyOrderElementsOf(numbers(0, polled.get()));
  }

  @Test
  void aRecordThatCannotBeReadFailsTheSourceAfterThoseBeforeIt() throws Exception {
    AtomicInteger good = new AtomicInteger();
    var settings =
        consumer(
            (name, bytes) -> {
              if (bytes[0] == '5') {
                throw boom;
              }
              return "fine";
            });
    var run =
        Consumer.plainSource(settings, Subscriptions.topics(topicOf(1, 10)))
            .toMat(Sink.foreach(record -> good.incrementAndGet()), Keep.both())
            .run(materializer);
    assertThat(failureOf(run.second()))
        .isInstanceOf(RecordDeserializationException.class)
        .hasMessageContaining("offset 5");
    assertThat(good).hasValue(5);
    await(run.first().isShutdown());
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aRecordThatCannotBeReadFailsAPartitionedSourceAfterThoseBeforeIt() throws Exception {
    var settings =
        consumer(
            (name, bytes) -> {
              int number = Integer.parseInt(new String(bytes, StandardCharsets.UTF_8));
              if (number == 40) {
                throw boom;
              }
              return number;
            });
    Queue<Integer> read = new ConcurrentLinkedQueue<>();
    var run =
        Consumer.plainPartitionedSource(settings, Subscriptions.topics(topicOf(2, 60)))
            .flatMapMerge(2, Pair::second)
            .throttle(1, Duration.ofMillis(2))
            .runForeach(record -> read.add(record.value()), materializer);

    assertThat(failureOf(run)).isInstanceOf(RecordDeserializationException.class);
    // The throttle may have held the last one when the failure passed it.
    assertThat(read.stream().filter(n -> n % 2 == 0))
        .startsWith(numbers(0, 19).stream().map(n -> 2 * n).toArray(Integer[]::new));
  }

  @Test
  void aFailureThatWaitsBehindBufferedRecordsDoesNotHoldUpTheGroup() throws Exception {
    Subscription topic = Subscriptions.topics(topicOf(2, 10));
    CompletableFuture<Done> refused = new CompletableFuture<>();
    var settings =
        consumer(
            (name, bytes) -> {
              if (bytes[0] == '5') {
                refused.complete(Done.getInstance());
                throw boom;
              }
              return "fine";
            });
    var stalled =
        Consumer.plainSource(settings, topic).toMat(Sink.never(), Keep.both()).run(materializer);
    await(refused);

    Consumer.plainSource(consumer(), topic).run(materializer);

    eventually(() -> broker.owners(group) == 2);
    await(stalled.first().shutdown());
    assertThat(failureOf(stalled.second())).isInstanceOf(RecordDeserializationException.class);
  }

  @Test
  void aClientThatCannotBeMadeFailsTheSource() throws Exception {
    var settings = consumer().withProperty("max.poll.records", "many");
    var run =
        Consumer.plainSource(settings, Subscriptions.topics("unused"))
            .toMat(Sink.ignore(), Keep.both())
            .run(materializer);
    assertThat(failureOf(run.second())).hasMessageContaining("max.poll.records");
    await(run.first().isShutdown());
  }

  @Test
  void clientsAreCalledOnTheBlockingDispatcher() throws Exception {
    String topic = broker.topic(1);
    Queue<String> threads = new ConcurrentLinkedQueue<>();
    Serializer<String> writing =
        (name, text) -> new byte[threads.add(Thread.currentThread().getName()) ? 1 : 0];
    var producer = ProducerSettings.create(writing, writing).withBootstrapServers(broker.address());
    var consumer = consumer((name, bytes) -> threads.add(Thread.currentThread().getName()));
    try (Materializer own =
        Materializer.builder().blockingDispatcher(Dispatcher.pool("may-block", 2)).build()) {
      await(
          Source.single(ProducerMessage.single(new ProducerRecord<>(topic, "k", "v")))
              .via(
                  Producer.<String, String, NotUsed>flexiFlow(producer)
                      .withAttributes(Attributes.name("renamed")))
              .run(own));
      await(Consumer.plainSource(consumer, Subscriptions.topics(topic)).take(1).run(own));
    }
    assertThat(threads).hasSize(3).allMatch(name -> name.contains("may-block"));
  }

  @Test
  void aPartitionWithoutDemandDoesNotHoldUpAnother() throws Exception {
    var partitions =
        Consumer.plainPartitionedSource(
                consumer().withBufferSize(10), Subscriptions.topics(topicOf(2, 6000)))
            .toMat(
                Sink.<Pair<TopicPartition, Source<ConsumerRecord<String, String>, NotUsed>>>queue(),
                Keep.both())
            .run(materializer);
    var stalled = await(partitions.second().pull()).orElseThrow();
    var flowing = await(partitions.second().pull()).orElseThrow();
    CompletionStage<Done> stalledEnd = stalled.second().runWith(Sink.never(), materializer);

    var read = flowing.second().map(KafkaTest::number).take(3000);
    assertThat(await(read.runWith(Sink.<Integer>seq(), materializer)))
        .isEqualTo(
            numbers(0, 6000).stream().filter(n -> n % 2 == flowing.first().partition()).toList());
    assertThat(failureOf(flowing.second().run(materializer))).hasMessageContaining("only once");

    await(partitions.first().shutdown());
    await(stalledEnd);
  }

  @Test
  void aFailureInOnePartitionsStreamFailsTheWholeSource() throws Exception {
    var run =
        Consumer.plainPartitionedSource(consumer(), Subscriptions.topics(topicOf(1, 1)))
            .runForeach(
                partition ->
                    partition
                        .second()
                        .runForeach(
                            record -> {
                              throw boom;
                            },
                            materializer),
                materializer);
    assertThat(failureOf(run)).isSameAs(boom);
  }
}
