package dev.weir.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.weir.Done;
import dev.weir.graph.Attributes;
import dev.weir.kafka.CommitterSettings;
import dev.weir.kafka.Consumer;
import dev.weir.kafka.ConsumerSettings;
import dev.weir.kafka.Producer;
import dev.weir.kafka.ProducerSettings;
import dev.weir.kafka.Subscriptions;
import dev.weir.stage.Materializer;
import dev.weir.stream.Source;
import dev.weir.tests.support.CapturedLog;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A test on the shared broker and real threads. It waits for conditions, never for a time. */
abstract class KafkaTest {
  static final Duration PATIENCE = Duration.ofMinutes(2);
  static final Duration NEVER = Duration.ofDays(1);

  /** Commits only at a rebalance and at the end. */
  static final CommitterSettings RARELY =
      CommitterSettings.create().withMaxBatch(Integer.MAX_VALUE).withMaxInterval(NEVER);

  @RegisterExtension final CapturedLog log = new CapturedLog();
  final RuntimeException boom = new IllegalStateException("boom");
  final Queue<Object> discarded = new ConcurrentLinkedQueue<>();
  final String group = "group-" + Uuid.randomUuid();
  final Materializer materializer =
      Materializer.builder().attributes(Attributes.onDiscard(Object.class, discarded::add)).build();
  Broker broker;

  @BeforeEach
  final void findBroker() throws Exception {
    broker = Broker.shared();
  }

  @AfterEach
  final void stopStreams() throws Exception {
    materializer.shutdown();
    await(materializer.whenTerminated());
  }

  final ConsumerSettings<String, String> consumer() {
    return consumer(new StringDeserializer());
  }

  final <V> ConsumerSettings<String, V> consumer(Deserializer<V> values) {
    return ConsumerSettings.create(new StringDeserializer(), values)
        .withBootstrapServers(broker.address())
        .withGroupId(group)
        .withStopTimeout(NEVER)
        .withProperty("heartbeat.interval.ms", "200")
        .withProperty("fetch.max.wait.ms", "50");
  }

  /** For the protocol {@code eager}, {@code cooperative} or {@code consumer}. */
  final ConsumerSettings<String, String> member(String protocol) {
    return switch (protocol) {
      case "consumer" ->
          ConsumerSettings.create(new StringDeserializer(), new StringDeserializer())
              .withBootstrapServers(broker.address())
              .withGroupId(group)
              .withProperty("fetch.max.wait.ms", "50")
              .withProperty("group.protocol", "consumer");
      case "cooperative" ->
          consumer()
              .withProperty(
                  "partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
      default -> consumer();
    };
  }

  /** The values that a {@code read_committed} reader sees, once no transaction is open. */
  final List<String> committedValues(String topic) throws Exception {
    TopicPartition only = new TopicPartition(topic, 0);
    List<String> values = new ArrayList<>();
    long end = broker.end(topic);
    try (var reader =
        consumer().withProperty("isolation.level", "read_committed").createKafkaConsumer()) {
      reader.assign(List.of(only));
      reader.seek(only, 0);
      eventually(
          () -> {
            for (var polled = reader.poll(Duration.ofMillis(20));
                !polled.nextOffsets().isEmpty();
                polled = reader.poll(Duration.ofMillis(20))) {
              polled.forEach(record -> values.add(record.value()));
            }
            return reader.position(only) >= end;
          });
    }
    return values;
  }

  final ProducerSettings<String, String> producer() {
    return ProducerSettings.create(new StringSerializer(), new StringSerializer())
        .withBootstrapServers(broker.address());
  }

  /** A new topic with the numbers from 0, dealt out to its partitions in turn. */
  final String topicOf(int partitions, int records) throws Exception {
    String topic = broker.topic(partitions);
    await(write(topic, partitions, 0, records));
    return topic;
  }

  final CompletionStage<Done> write(String topic, int partitions, int from, int until) {
    return Source.from(numbers(from, until))
        .map(n -> new ProducerRecord<>(topic, n % partitions, "key", n.toString()))
        .runWith(Producer.plainSink(producer()), materializer);
  }

  /** Reads until each of the numbers below {@code count} has been seen. */
  final void expectAll(String topic, int count) throws Exception {
    BitSet missing = new BitSet();
    missing.set(0, count);
    await(
        Consumer.plainSource(consumer().withGroupId(group + "-check"), Subscriptions.topics(topic))
            .takeWhile(
                record -> {
                  missing.clear(number(record));
                  return !missing.isEmpty();
                })
            .run(materializer));
    assertThat(missing.cardinality()).isZero();
  }

  static int number(ConsumerRecord<String, String> record) {
    return Integer.parseInt(record.value());
  }

  static List<Integer> numbers(int from, int until) {
    return IntStream.range(from, until).boxed().toList();
  }

  static <T> T await(CompletionStage<T> future) throws Exception {
    return future.toCompletableFuture().get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
  }

  static Throwable failureOf(CompletionStage<?> future) {
    Throwable thrown = catchThrowable(() -> await(future));
    assertThat(thrown).isInstanceOf(ExecutionException.class);
    return thrown.getCause();
  }

  static void eventually(Callable<Boolean> condition) throws Exception {
    long start = System.nanoTime();
    while (!condition.call()) {
      if (System.nanoTime() - start > PATIENCE.toNanos()) {
        throw new AssertionError("The condition never came true");
      }
      Thread.sleep(20);
    }
  }
}
