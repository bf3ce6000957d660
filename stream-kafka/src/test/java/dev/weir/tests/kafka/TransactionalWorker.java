package dev.weir.tests.kafka;

import dev.weir.kafka.ConsumerSettings;
import dev.weir.kafka.ProducerMessage;
import dev.weir.kafka.ProducerSettings;
import dev.weir.kafka.Subscriptions;
import dev.weir.kafka.Transactional;
import dev.weir.restart.RestartSettings;
import dev.weir.restart.RestartSource;
import dev.weir.stage.Materializer;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.RangeAssignor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Copies a topic in transactions, in a JVM of its own. Arguments: broker, group, from, to,
 * transactional id, records a second, and the group protocol.
 */
public final class TransactionalWorker {
  static final String PROGRESS = "read 50 more";

  private TransactionalWorker() {}

  private static Map<String, String> propertiesOf(String protocol) {
    if (protocol.equals("consumer")) {
      return Map.of("group.protocol", "consumer");
    }
    Class<?> assignor =
        protocol.equals("eager") ? RangeAssignor.class : CooperativeStickyAssignor.class;
    return Map.of(
        "session.timeout.ms",
        "3000",
        "heartbeat.interval.ms",
        "200",
        "partition.assignment.strategy",
        assignor.getName());
  }

  public static void main(String[] arguments) throws IOException {
    var consumer =
        ConsumerSettings.create(new StringDeserializer(), new StringDeserializer())
            .withBootstrapServers(arguments[0])
            .withGroupId(arguments[1])
            .withProperties(propertiesOf(arguments[6]));
    var producer =
        ProducerSettings.create(new StringSerializer(), new StringSerializer())
            .withBootstrapServers(arguments[0])
            .withProperty("transaction.timeout.ms", "5000");
    Duration backoff = Duration.ofMillis(100);
    AtomicLong read = new AtomicLong();
    RestartSource.onFailuresWithBackoff(
            RestartSettings.create(backoff, backoff, 0),
            () ->
                Transactional.source(consumer, Subscriptions.topics(arguments[2]))
                    .throttle(Integer.parseInt(arguments[5]) / 10, Duration.ofMillis(100))
                    .map(
                        message -> {
                          if (read.incrementAndGet() % 50 == 0) {
                            System.out.println(PROGRESS);
                          }
                          return ProducerMessage.single(
                              new ProducerRecord<>(arguments[3], "key", message.record().value()),
                              message.partitionOffset());
                        })
                    .via(Transactional.flow(producer, arguments[4])))
        .run(Materializer.shared());
    System.in.readAllBytes(); // Ends when the test dies.
  }
}
