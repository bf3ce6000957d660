package dev.weir.tests.kafka;

import dev.weir.Done;
import dev.weir.graph.Attributes;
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
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Compares the sources with bare poll loops. Each reads the same topic from a broker in this JVM
 * with a new client, and is timed from its first record to its last. See docs/scaling.md.
 */
public final class SourceBenchmark {
  private static final int RECORDS = 2_000_000;
  private static final int PARTITIONS = 4;
  private static final int WARM_UP_ROUNDS = 3;
  private static final int ROUNDS = Integer.getInteger("rounds", 11);

  private SourceBenchmark() {}

  /** The work that every reader does for a record. */
  private static final class Tally {
    private int count;
    private long bytes;
    private long start;
    private long end;

    void add(ConsumerRecord<byte[], byte[]> record) {
      if (count++ == 0) {
        start = System.nanoTime();
      }
      bytes += record.value().length;
      if (count == RECORDS) {
        end = System.nanoTime();
      }
    }

    double perSecond() {
      if (count != RECORDS || bytes != 100L * RECORDS) {
        throw new IllegalStateException("Read " + count + " records of " + bytes + " bytes");
      }
      return RECORDS * 1e9 / (end - start);
    }
  }

  private interface Reader {
    void read(ConsumerSettings<byte[], byte[]> settings, List<TopicPartition> all, Tally tally)
        throws Exception;
  }

  /** With the argument {@code transactions} it compares the copiers, and otherwise the readers. */
  public static void main(String[] arguments) throws Exception {
    Map<String, Reader> readers = new LinkedHashMap<>();
    if (List.of(arguments).contains("transactions")) {
      readers.put("bare loop, transactions", SourceBenchmark::bareCopy);
      readers.put("Transactional", transactional(Attributes.none()));
      readers.put(
          "Transactional, buffer of 4,096", transactional(Attributes.inputBuffer(4096, 4096)));
    } else {
      readers.put("bare loop", (settings, all, tally) -> bare(settings, all, tally, false));
      readers.put("bare loop, commits", (settings, all, tally) -> bare(settings, all, tally, true));
      readers.put("plainSource", SourceBenchmark::plain);
      readers.put("committableSource + Committer", SourceBenchmark::committing);
    }
    try {
      compare(List.copyOf(readers.keySet()), List.copyOf(readers.values()));
    } catch (Throwable failure) {
      failure.printStackTrace();
      System.exit(1);
    }
    System.exit(0); // The broker's threads would keep the JVM alive.
  }

  private static void compare(List<String> names, List<Reader> readers) throws Exception {
    Broker broker = Broker.shared();
    List<TopicPartition> all = fill(broker);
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
          rates[reader][round] = tally.perSecond();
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

  /** It commits as a committer does at this rate: every 50 ms, and one commit at a time. */
  private static void bare(
      ConsumerSettings<byte[], byte[]> settings,
      List<TopicPartition> all,
      Tally tally,
      boolean commits) {
    try (var client = settings.createKafkaConsumer()) {
      client.assign(all);
      AtomicBoolean inFlight = new AtomicBoolean();
      long committedAt = System.nanoTime();
      while (tally.count < RECORDS) {
        client.poll(Duration.ofMillis(50)).forEach(tally::add);
        if (commits && System.nanoTime() - committedAt >= 50_000_000 && !inFlight.getAndSet(true)) {
          committedAt = System.nanoTime();
          client.commitAsync((offsets, error) -> inFlight.set(false));
        }
      }
    }
  }

  private interface Copier {
    void copy(ProducerSettings<byte[], byte[]> producer, String to) throws Exception;
  }

  /** A copy is timed to the end of its last commit, and the group's offsets are checked. */
  private static void copy(ConsumerSettings<?, ?> settings, Copier copier) throws Exception {
    Broker broker = Broker.shared();
    String to = broker.topic(PARTITIONS);
    copier.copy(
        ProducerSettings.create(new ByteArraySerializer(), new ByteArraySerializer())
            .withBootstrapServers(broker.address())
            .withProperty("batch.size", "131072"),
        to);
    String group = settings.getProperty("group.id").orElseThrow();
    KafkaTest.eventually(() -> broker.committed(group) == RECORDS);
    broker.deleteTopic(to);
  }

  private static ProducerRecord<byte[], byte[]> copyOf(
      ConsumerRecord<byte[], byte[]> record, String to, Tally tally) {
    tally.add(record);
    return new ProducerRecord<>(to, record.partition(), null, record.value());
  }

  /** It commits every 100 ms. */
  private static void bareCopy(
      ConsumerSettings<byte[], byte[]> settings, List<TopicPartition> all, Tally tally)
      throws Exception {
    copy(
        settings,
        (producer, to) -> {
          try (var in =
                  settings.withProperty("isolation.level", "read_committed").createKafkaConsumer();
              var out = producer.withProperty("transactional.id", to).createKafkaProducer()) {
            out.initTransactions();
            in.subscribe(List.of(all.get(0).topic()));
            while (tally.count < RECORDS) {
              Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
              out.beginTransaction();
              long began = System.nanoTime();
              while (tally.count < RECORDS && System.nanoTime() - began < 100_000_000) {
                var polled = in.poll(Duration.ofMillis(50));
                polled.forEach(record -> out.send(copyOf(record, to, tally)));
                offsets.putAll(polled.nextOffsets());
              }
              out.sendOffsetsToTransaction(offsets, in.groupMetadata());
              out.commitTransaction();
            }
            tally.end = System.nanoTime();
          }
        });
  }

  private static Reader transactional(Attributes ofSink) {
    return (settings, all, tally) ->
        copy(
            settings,
            (producer, to) ->
                finish(
                    Transactional.source(settings, Subscriptions.topics(all.get(0).topic()))
                        .take(RECORDS)
                        .map(
                            message ->
                                ProducerMessage.single(
                                    copyOf(message.record(), to, tally), message.partitionOffset()))
                        .toMat(
                            Transactional.sink(producer, to)
                                .addAttributes(ofSink)
                                .mapMaterializedValue(
                                    done ->
                                        done.whenComplete(
                                            (ok, failure) -> tally.end = System.nanoTime())),
                            Consumer::createDrainingControl)
                        .run()));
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
