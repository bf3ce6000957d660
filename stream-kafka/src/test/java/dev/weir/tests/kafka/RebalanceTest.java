package dev.weir.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.kafka.Committer;
import dev.weir.kafka.Consumer;
import dev.weir.kafka.Consumer.DrainingControl;
import dev.weir.kafka.ConsumerMessage.CommittableMessage;
import dev.weir.kafka.ConsumerMessage.CommittableOffset;
import dev.weir.kafka.ConsumerSettings;
import dev.weir.kafka.Subscription;
import dev.weir.kafka.Subscriptions;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RebalanceTest extends KafkaTest {
  private final Queue<Integer> seen = new ConcurrentLinkedQueue<>();

  private ConsumerSettings<String, String> settings(String protocol) {
    var settings =
        ConsumerSettings.create(new StringDeserializer(), new StringDeserializer())
            .withBootstrapServers(broker.address())
            .withGroupId(group)
            .withRevokeTimeout(PATIENCE)
            .withProperty("fetch.max.wait.ms", "50");
    return switch (protocol) {
      case "consumer" -> settings.withProperty("group.protocol", "consumer");
      case "cooperative" ->
          settings("eager")
              .withProperty(
                  "partition.assignment.strategy",
                  "org.apache.kafka.clients.consumer.CooperativeStickyAssignor");
      default -> settings.withProperty("heartbeat.interval.ms", "200");
    };
  }

  /** Always has records in flight, and is slow until {@code hurry} is set. */
  private Flow<CommittableMessage<String, String>, Done, NotUsed> work(AtomicBoolean hurry) {
    return Flow.<CommittableMessage<String, String>>create()
        .mapAsyncUnordered(
            4,
            message -> {
              seen.add(number(message.record()));
              return new CompletableFuture<CommittableOffset>()
                  .completeOnTimeout(
                      message.committableOffset(), hurry.get() ? 0 : 100, TimeUnit.MILLISECONDS);
            })
        .via(Committer.flow(RARELY));
  }

  @ParameterizedTest
  @ValueSource(strings = {"eager", "cooperative", "consumer"})
  void membersThatJoinAndDrainRepeatNothingAndLoseNothing(String protocol) throws Exception {
    Subscription topic = Subscriptions.topics(topicOf(4, 8000));
    AtomicBoolean hurry = new AtomicBoolean();
    DrainingControl<Done> first =
        Consumer.committableSource(settings(protocol), topic)
            .via(work(hurry))
            .toMat(Sink.<Done>ignore(), Consumer::createDrainingControl)
            .run(materializer);
    eventually(() -> !seen.isEmpty());
    DrainingControl<Done> second =
        Consumer.committablePartitionedSource(settings(protocol), topic)
            .flatMapMerge(4, partition -> partition.second().via(work(hurry)))
            .toMat(Sink.<Done>ignore(), Consumer::createDrainingControl)
            .run(materializer);
    eventually(() -> broker.owners(group) == 2);
    await(first.drainAndShutdown());
    hurry.set(true);
    eventually(() -> new HashSet<>(seen).size() == 8000);
    await(second.drainAndShutdown());

    assertThat(seen.size()).isEqualTo(8000);
    assertThat(broker.committed(group)).isEqualTo(8000);
  }

  @Test
  void anOffsetThatMissesTheRevocationCommitsNothingAndItsRecordComesAgain() throws Exception {
    Subscription topic = Subscriptions.topics(topicOf(2, 2));
    var settings = settings("eager").withRevokeTimeout(Duration.ZERO);
    List<CommittableOffset> offsets = new CopyOnWriteArrayList<>();
    var member =
        Consumer.committableSource(settings, topic)
            .to(Sink.foreach(message -> offsets.add(message.committableOffset())));
    member.run(materializer);
    eventually(() -> offsets.size() == 2);
    member.run(materializer);
    eventually(() -> offsets.size() >= 4);

    await(
        Source.from(List.copyOf(offsets).subList(0, 2))
            .runWith(Committer.sink(RARELY), materializer));
    assertThat(broker.committed(group)).isZero();
  }

  @Test
  void aMemberThatLosesItsPartitionsSaysSoAndReadsAgainFromTheLastCommit() throws Exception {
    List<Integer> read = new CopyOnWriteArrayList<>();
    DrainingControl<Done> running =
        Consumer.committableSource(settings("eager"), Subscriptions.topics(topicOf(1, 2)))
            .map(
                message -> {
                  read.add(number(message.record()));
                  return message.committableOffset();
                })
            .toMat(Committer.sink(RARELY), Consumer::createDrainingControl)
            .run(materializer);
    eventually(() -> read.size() == 2);
    broker.evict(group);
    eventually(() -> read.size() == 4);
    await(running.drainAndShutdown());

    assertThat(read).containsExactly(0, 1, 0, 1);
    assertThat(log.messages()).singleElement().asString().contains("Lost");
    assertThat(broker.committed(group)).isEqualTo(2);
  }
}
