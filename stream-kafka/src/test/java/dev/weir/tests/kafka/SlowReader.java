package dev.weir.tests.kafka;

import dev.weir.Pair;
import dev.weir.kafka.Consumer;
import dev.weir.kafka.ConsumerSettings;
import dev.weir.kafka.Subscriptions;
import dev.weir.stage.Materializer;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Reads 200 partitions of 30 records with default settings, the first 200 records at 20 a second.
 * Arguments: broker, topic, and {@code merged}, {@code partitioned} or {@code stalled}, where all
 * partitions but one have no demand for 20 s.
 */
public final class SlowReader {
  private static final int PARTITIONS = 200;
  private static final int EACH = 30;

  private SlowReader() {}

  public static void main(String[] arguments) throws Exception {
    var settings =
        ConsumerSettings.create(new ByteArrayDeserializer(), new ByteArrayDeserializer())
            .withBootstrapServers(arguments[0])
            .withGroupId(arguments[1] + arguments[2]);
    var topic = Subscriptions.topics(arguments[1]);
    var partitions = Consumer.plainPartitionedSource(settings, topic);
    Source<ConsumerRecord<byte[], byte[]>, ?> records =
        switch (arguments[2]) {
          case "merged" -> Consumer.plainSource(settings, topic);
          case "partitioned" -> partitions.flatMapMerge(PARTITIONS, Pair::second);
          default ->
              partitions.flatMapMerge(
                  PARTITIONS,
                  each ->
                      each.second()
                          .initialDelay(
                              Duration.ofSeconds(each.first().partition() == 0 ? 0 : 20)));
        };

    long[] next = new long[PARTITIONS];
    AtomicLong count = new AtomicLong();
    var done =
        records
            .take(PARTITIONS * EACH)
            .mapBlocking(
                1,
                record -> {
                  if (record.offset() != next[record.partition()]++) {
                    throw new IllegalStateException("Out of order at " + record.offset());
                  }
                  Thread.sleep(count.incrementAndGet() <= 200 ? 50 : 0);
                  return true;
                })
            .runWith(Sink.ignore(), Materializer.shared())
            .toCompletableFuture();
    long most = 0;
    while (!done.isDone()) {
      System.gc();
      most = Math.max(most, ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
      Thread.sleep(500);
    }
    done.join();
    System.out.printf(
        "%s: read all %d, with at most %d MB after a collection%n",
        arguments[2], count.get(), most / 1_000_000);
  }
}
