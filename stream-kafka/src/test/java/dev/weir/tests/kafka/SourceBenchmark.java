package dev.weir.tests.kafka;

import dev.weir.Done;
import dev.weir.kafka.Committer;
import dev.weir.kafka.CommitterSettings;
import dev.weir.kafka.Consumer;
import dev.weir.kafka.Consumer.DrainingControl;
import dev.weir.kafka.ConsumerSettings;
import dev.weir.kafka.Producer;
import dev.weir.kafka.ProducerSettings;
import dev.weir.kafka.Subscriptions;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Compares the sources with a bare poll loop. Each reads the same topic from a broker in this JVM
 * with a new client, and is timed from its first record to its last. See docs/scaling.md.
 */
public final class SourceBenchmark {
  private static final int RECORDS = 2_000_000;
  private static final int PARTITIONS = 4;
  private static final int WARM_UP_ROUNDS = 2;
  private static final int ROUNDS = 5;

  private SourceBenchmark() {}

  /** The work that every reader does for a record. */
  private static final class Tally {
    final CompletableFuture<Double> perSecond = new CompletableFuture<>();
    private int count;
    private long bytes;
    private long start;

    void add(ConsumerRecord<byte[], byte[]> record) {
      if (count++ == 0) {
        start = System.nanoTime();
      }
      bytes += record.value().length;
      if (count == RECORDS) {
        if (bytes != 100L * RECORDS) {
          throw new IllegalStateException("Read " + bytes + " bytes");
        }
        perSecond.complete(RECORDS * 1e9 / (System.nanoTime() - start));
      }
    }
  }

  private interface Reader {
    void read(ConsumerSettings<byte[], byte[]> settings, List<TopicPartition> all, Tally tally);
  }

  public static void main(String[] arguments) throws Exception {
    try {
      compare(Broker.shared());
    } catch (Throwable failure) {
      failure.printStackTrace();
      System.exit(1);
    }
    System.exit(0); // The broker's threads would keep the JVM alive.
  }

  private static void compare(Broker broker) throws Exception {
    List<TopicPartition> all = fill(broker);
    List<String> names = List.of("bare poll loop", "plainSource", "committableSource + Committer");
    List<Reader> readers =
        List.of(SourceBenchmark::bare, SourceBenchmark::plain, SourceBenchmark::committing);
    double[][] rates = new double[readers.size()][ROUNDS];
    for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      for (int turn = 0; turn < readers.size(); turn++) {
        int reader = Math.floorMod(round + turn, readers.size());
        var settings =
            ConsumerSettings.create(new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .withBootstrapServers(broker.address())
                .withProperty("fetch.max.wait.ms", "50")
                .withGroupId("benchmark" + round + "-" + reader);
        Tally tally = new Tally();
        readers.get(reader).read(settings, all, tally);
        if (round >= 0) {
          rates[reader][round] = tally.perSecond.join();
        }
      }
    }
    for (int reader = 0; reader < readers.size(); reader++) {
      double[] sorted = rates[reader];
      Arrays.sort(sorted);
      System.out.printf(
          Locale.ROOT,
          "%-30s median %.2f M records/s (%.2f to %.2f), ratio %.2f%n",
          names.get(reader),
          sorted[ROUNDS / 2] / 1e6,
          sorted[0] / 1e6,
          sorted[ROUNDS - 1] / 1e6,
          sorted[ROUNDS / 2] / rates[0][ROUNDS / 2]);
    }
  }

  private static List<TopicPartition> fill(Broker broker) throws Exception {
    String topic = broker.topic(PARTITIONS);
    String value = "x".repeat(100);
    var settings =
        ProducerSettings.create(new StringSerializer(), new StringSerializer())
            .withBootstrapServers(broker.address())
            .withProperty("batch.size", "131072");
    KafkaTest.await(
        Source.range(1, RECORDS)
            .map(n -> new ProducerRecord<String, String>(topic, n % PARTITIONS, null, value))
            .runWith(Producer.plainSink(settings)));
    return IntStream.range(0, PARTITIONS).mapToObj(n -> new TopicPartition(topic, n)).toList();
  }

  private static void bare(
      ConsumerSettings<byte[], byte[]> settings, List<TopicPartition> all, Tally tally) {
    try (var client = settings.createKafkaConsumer()) {
      client.assign(all);
      while (!tally.perSecond.isDone()) {
        for (ConsumerRecord<byte[], byte[]> record : client.poll(Duration.ofMillis(50))) {
          tally.add(record);
        }
      }
    }
  }

  private static void plain(
      ConsumerSettings<byte[], byte[]> settings, List<TopicPartition> all, Tally tally) {
    finish(
        Consumer.plainSource(settings, Subscriptions.assignment(all))
            .take(RECORDS)
            .toMat(
                Sink.<ConsumerRecord<byte[], byte[]>>foreach(tally::add),
                Consumer::createDrainingControl)
            .run());
  }

  private static void committing(
      ConsumerSettings<byte[], byte[]> settings, List<TopicPartition> all, Tally tally) {
    finish(
        Consumer.committableSource(settings, Subscriptions.assignment(all))
            .take(RECORDS)
            .map(
                message -> {
                  tally.add(message.record());
                  return message.committableOffset();
                })
            .toMat(Committer.sink(CommitterSettings.create()), Consumer::createDrainingControl)
            .run());
  }

  private static void finish(DrainingControl<Done> running) {
    running
        .streamCompletion()
        .thenCompose(done -> running.isShutdown())
        .toCompletableFuture()
        .join();
  }
}
