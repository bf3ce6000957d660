package dev.weir.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.kafka.Committer;
import dev.weir.kafka.CommitterSettings;
import dev.weir.kafka.Consumer;
import dev.weir.kafka.Consumer.DrainingControl;
import dev.weir.kafka.Producer;
import dev.weir.kafka.ProducerMessage;
import dev.weir.kafka.Subscriptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrashTest extends KafkaTest {
  private Process worker(String from, String to, long hangAt, Path output) throws IOException {
    return new ProcessBuilder(
            Broker.JAVA,
            "-Xmx256m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Worker.class.getName(),
            broker.address(),
            group,
            from,
            to,
            Long.toString(hangAt))
        .redirectErrorStream(true)
        .redirectOutput(output.toFile())
        .start();
  }

  @Test
  void twoWorkersShareATopicAndOneIsKilled(@TempDir Path logs) throws Exception {
    String from = broker.topic(4);
    String to = broker.topic(2);
    Process victim = worker(from, to, 20_000, logs.resolve("victim"));
    Process survivor = worker(from, to, -1, logs.resolve("survivor"));
    try {
      eventually(() -> broker.owners(group) == 2);
      CompletionStage<Done> written = write(from, 4, 0, 200_000);
      eventually(() -> Files.readString(logs.resolve("victim")).contains(Worker.HANGING));
      victim.destroyForcibly().waitFor();
      await(written);

      eventually(() -> broker.committed(group) == 200_000);
      expectAll(to, 200_000);
      survivor.getOutputStream().close();
      assertThat(await(survivor.onExit()).exitValue())
          .as(Files.readString(logs.resolve("survivor")))
          .isZero();
    } finally {
      victim.destroyForcibly();
      survivor.destroyForcibly();
    }
  }

  @Test
  void aBrokerRestartLosesNothingAndFailsOnlyACommitThatCannotWait() throws Exception {
    String from = topicOf(2, 10_000);
    String to = broker.topic(2);
    CompletableFuture<Done> brokerIsDown = new CompletableFuture<>();
    AtomicInteger started = new AtomicInteger();
    DrainingControl<Done> copy =
        Consumer.committableSource(consumer(), Subscriptions.topics(from))
            .mapAsync(
                1,
                message -> {
                  var envelope =
                      ProducerMessage.single(
                          new ProducerRecord<String, String>(to, message.record().value()),
                          message.committableOffset());
                  return started.incrementAndGet() < 3000
                      ? CompletableFuture.completedFuture(envelope)
                      : brokerIsDown.thenApply(down -> envelope);
                })
            .toMat(
                Producer.committableSink(producer(), CommitterSettings.create()),
                Consumer::createDrainingControl)
            .run(materializer);

    var impatient =
        consumer()
            .withGroupId(group + "-impatient")
            .withCommitTimeout(Duration.ofMillis(200))
            .withCloseTimeout(Duration.ofMillis(200));
    CompletableFuture<Done> hasRead = new CompletableFuture<>();
    CompletionStage<Done> cannotWait =
        Consumer.committableSource(impatient, Subscriptions.topics(topicOf(1, 1)))
            .mapAsync(
                2,
                message -> {
                  hasRead.complete(Done.getInstance());
                  return brokerIsDown.thenApply(down -> message.committableOffset());
                })
            .runWith(Committer.sink(RARELY.withMaxBatch(1)), materializer);
    await(hasRead);
    eventually(() -> started.get() == 3000);

    broker.stop();
    try {
      brokerIsDown.complete(Done.getInstance());
      assertThat(failureOf(cannotWait)).hasMessageContaining("commitTimeout");
    } finally {
      broker.start();
    }

    await(write(from, 2, 10_000, 12_000));
    expectAll(to, 12_000);
    eventually(() -> broker.committed(group) == 12_000);
    await(copy.drainAndShutdown());
  }
}
