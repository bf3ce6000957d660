package dev.weir.tests.kafka;

import dev.weir.Done;
import dev.weir.kafka.CommitterSettings;
import dev.weir.kafka.Consumer;
import dev.weir.kafka.Consumer.DrainingControl;
import dev.weir.kafka.ConsumerMessage.CommittableOffset;
import dev.weir.kafka.ConsumerSettings;
import dev.weir.kafka.Producer;
import dev.weir.kafka.ProducerMessage;
import dev.weir.kafka.ProducerMessage.Envelope;
import dev.weir.kafka.ProducerSettings;
import dev.weir.kafka.Subscriptions;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Copies a topic in a JVM of its own. Arguments: broker, group, from, to, and when to hang. */
public final class Worker {
  static final String HANGING = "hanging";

  private Worker() {}

  public static void main(String[] arguments) throws IOException {
    var consumer =
        ConsumerSettings.create(new StringDeserializer(), new StringDeserializer())
            .withBootstrapServers(arguments[0])
            .withGroupId(arguments[1])
            .withProperty("session.timeout.ms", "8000")
            .withProperty("heartbeat.interval.ms", "200");
    var producer =
        ProducerSettings.create(new StringSerializer(), new StringSerializer())
            .withBootstrapServers(arguments[0]);
    long hangAt = Long.parseLong(arguments[4]);
    AtomicLong count = new AtomicLong();
    DrainingControl<Done> running =
        Consumer.committableSource(consumer, Subscriptions.topics(arguments[2]))
            .mapAsyncUnordered(
                16,
                message -> {
                  var result = new CompletableFuture<Envelope<String, String, CommittableOffset>>();
                  // This one record is never done, while later ones overtake it.
                  if (count.incrementAndGet() != hangAt) {
                    result.complete(
                        ProducerMessage.single(
                            new ProducerRecord<String, String>(
                                arguments[3], message.record().value()),
                            message.committableOffset()));
                  }
                  if (count.get() == 2 * hangAt) {
                    System.out.println(HANGING);
                  }
                  return result;
                })
            .toMat(
                Producer.committableSink(producer, CommitterSettings.create()),
                Consumer::createDrainingControl)
            .run();
    System.in.readAllBytes(); // Ends when the test closes it, or dies.
    running.drainAndShutdown().toCompletableFuture().join();
  }
}
