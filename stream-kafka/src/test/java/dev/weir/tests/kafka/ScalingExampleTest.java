package dev.weir.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.kafka.Committer;
import dev.weir.kafka.CommitterSettings;
import dev.weir.kafka.Consumer;
import dev.weir.kafka.Consumer.DrainingControl;
import dev.weir.kafka.ConsumerSettings;
import dev.weir.kafka.Producer;
import dev.weir.kafka.ProducerMessage;
import dev.weir.kafka.ProducerSettings;
import dev.weir.kafka.Subscriptions;
import dev.weir.kafka.Transactional;
import dev.weir.restart.RestartSettings;
import dev.weir.restart.RestartSource;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

/** The examples of docs/scaling.md and docs/transactions.md. */
class ScalingExampleTest extends KafkaTest {
  @Test
  void copiesATopic() throws Exception {
    String servers = broker.address();
    String input = topicOf(4, 1000);
    String output = broker.topic(1);

    var consumer =
        ConsumerSettings.create(new StringDeserializer(), new StringDeserializer())
            .withBootstrapServers(servers)
            .withGroupId("trimmers");
    var producer =
        ProducerSettings.create(new StringSerializer(), new StringSerializer())
            .withBootstrapServers(servers);

    DrainingControl<Done> running =
        Consumer.committableSource(consumer, Subscriptions.topics(input))
            .map(
                message -> {
                  var in = message.record();
                  var out = new ProducerRecord<>(output, in.key(), in.value().trim());
                  return ProducerMessage.single(out, message.committableOffset());
                })
            .toMat(
                Producer.committableSink(producer, CommitterSettings.create()),
                Consumer::createDrainingControl)
            .run();

    expectAll(output, 1000);

    running.drainAndShutdown().toCompletableFuture().join();

    assertThat(broker.committed("trimmers")).isEqualTo(1000);
  }

  @Test
  void splitsLinesExactlyOnce() throws Exception {
    var consumer = consumer();
    var producer = producer();
    String lines = broker.topic(1);
    String words = broker.topic(1);
    var backoff = RestartSettings.create(Duration.ofMillis(10), Duration.ofSeconds(1), 0.2);
    await(
        Source.from(List.of("to be", "", "or not"))
            .map(line -> new ProducerRecord<String, String>(lines, line))
            .runWith(Producer.plainSink(producer), materializer));

    var envelopes =
        Transactional.source(consumer, Subscriptions.topics(lines))
            .map(
                message -> {
                  List<ProducerRecord<String, String>> records =
                      Arrays.stream(message.record().value().split(" ", -1))
                          .filter(word -> !word.isEmpty())
                          .map(word -> new ProducerRecord<String, String>(words, word))
                          .toList();
                  return ProducerMessage.multi(records, message.partitionOffset());
                });
    var running =
        RestartSource.onFailuresWithBackoffControlled(
                backoff, () -> envelopes.via(Transactional.flow(producer, "splitter-1")))
            .toMat(Sink.ignore(), Keep.both())
            .run();

    eventually(() -> broker.committed(group) == 3);
    await(running.first().current().thenCompose(kafka -> kafka.drainAndShutdown(running.second())));
    assertThat(committedValues(words)).containsExactly("to", "be", "or", "not");
  }

  @Test
  void startsAtStoredOffsets() throws Exception {
    var consumer = consumer();
    String topic = topicOf(1, 5);

    var fromStore = Subscriptions.topics(topic).withStartOffsets(this::loadNextOffsets);
    var records = Consumer.plainSource(consumer, fromStore);

    assertThat(number(await(records.runWith(Sink.head(), materializer)))).isEqualTo(3);
  }

  private Map<TopicPartition, Long> loadNextOffsets(Set<TopicPartition> assigned) {
    return Map.of(assigned.iterator().next(), 3L);
  }

  @Test
  void restartsAfterAFailure() throws Exception {
    var consumer = consumer();
    var orders = Subscriptions.topics(topicOf(2, 100));
    var backoff = RestartSettings.create(Duration.ofMillis(10), Duration.ofSeconds(1), 0.2);

    var running =
        RestartSource.onFailuresWithBackoffControlled(
                backoff,
                () ->
                    Consumer.committableSource(consumer, orders)
                        .mapAsyncUnordered(
                            8, m -> store(m.record()).thenApply(ok -> m.committableOffset()))
                        .via(Committer.flow(CommitterSettings.create())))
            .toMat(Sink.ignore(), Keep.both())
            .run();

    eventually(() -> broker.committed(group) == 100);

    CompletionStage<Done> drained =
        running.first().current().thenCompose(kafka -> kafka.drainAndShutdown(running.second()));

    await(drained);
    assertThat(stored).hasSize(100);
    assertThat(running.first().restartCount()).isEqualTo(1);
  }

  private final Set<Integer> stored = ConcurrentHashMap.newKeySet();
  private final AtomicInteger calls = new AtomicInteger();

  private CompletionStage<Boolean> store(ConsumerRecord<String, String> record) {
    return calls.incrementAndGet() == 50
        ? CompletableFuture.failedFuture(boom)
        : CompletableFuture.completedFuture(stored.add(number(record)));
  }
}
