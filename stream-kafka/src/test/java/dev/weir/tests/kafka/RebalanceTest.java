package dev.weir.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.kafka.Committer;
import dev.weir.kafka.CommitterSettings;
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
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RebalanceTest extends KafkaTest {
  private final Queue<Integer> seen = new ConcurrentLinkedQueue<>();

  private ConsumerSettings<String, String> settings(String protocol) {
    return member(protocol).withRevokeTimeout(PATIENCE);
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

  @ParameterizedTest
  @ValueSource(strings = {"eager", "cooperative", "consumer"})
  void aMemberThatCommitsAllTheTimeOutlivesOthersComingAndGoing(String protocol) throws Exception {
    Subscription topic = Subscriptions.topics(topicOf(3, 60_000));
    var member =
        Consumer.committableSource(settings(protocol), topic)
            .throttle(1000, Duration.ofSeconds(1))
            .map(CommittableMessage::committableOffset)
            .toMat(
                Committer.sink(CommitterSettings.create().withMaxBatch(1)),
                Consumer::createDrainingControl);
    DrainingControl<Done> steady = member.run(materializer);
    for (int round = 0; round < 2; round++) {
      eventually(() -> broker.owners(group) == 1);
      DrainingControl<Done> guest = member.run(materializer);
      eventually(() -> broker.owners(group) == 2 || hasEnded(steady) || hasEnded(guest));
      await(guest.drainAndShutdown());
    }
    await(steady.drainAndShutdown());
  }

  private static boolean hasEnded(DrainingControl<Done> running) {
    return running.streamCompletion().toCompletableFuture().isDone();
  }

  @Test
  void aRebalanceThatOutlastsTheTimeoutsFailsNeitherACommitNorADrain() throws Exception {
    String topic = topicOf(3, 60_000);
    Duration timeout = Duration.ofSeconds(2);
    var settings = settings("cooperative").withCommitTimeout(timeout).withCloseTimeout(timeout);
    var member =
        Consumer.committableSource(settings, Subscriptions.topics(topic))
            .throttle(100, Duration.ofSeconds(1))
            .map(CommittableMessage::committableOffset)
            .toMat(
                Committer.sink(CommitterSettings.create().withMaxBatch(1)),
                Consumer::createDrainingControl);
    try (var slow = settings.createKafkaConsumer()) {
      DrainingControl<Done> staying = member.run(materializer);
      DrainingControl<Done> leaving = member.run(materializer);
      slow.subscribe(List.of(topic));
      eventually(() -> slow.poll(Duration.ofMillis(20)) != null && broker.owners(group) == 3);

      // The group now waits for the slow member's next poll.
      DrainingControl<Done> joining = member.run(materializer);
      await(elapse(timeout.dividedBy(2)));
      CompletionStage<Done> drained = leaving.drainAndShutdown();
      await(elapse(timeout.multipliedBy(3).dividedBy(2)));
      eventually(
          () -> slow.poll(Duration.ofMillis(20)) != null && drained.toCompletableFuture().isDone());

      await(drained);
      assertThat(hasEnded(staying) || hasEnded(joining)).isFalse();
    }
  }

  /** The client keeps real time, so a rebalance can be made long in no other way. */
  private static CompletionStage<Done> elapse(Duration time) {
    return new CompletableFuture<Done>()
        .completeOnTimeout(Done.getInstance(), time.toMillis(), TimeUnit.MILLISECONDS);
  }

  @Test
  void aConsumerOutsideAGroupThatHasMembersFailsAfterItsCommitTimeout() throws Exception {
    String topic = topicOf(1, 1);
    Consumer.plainSource(consumer(), Subscriptions.topics(topic)).run(materializer);
    eventually(() -> broker.owners(group) == 1);

    var outsider =
        Consumer.committableSource(
                consumer().withCommitTimeout(Duration.ofMillis(200)),
                Subscriptions.assignment(new TopicPartition(topic, 0)))
            .map(CommittableMessage::committableOffset)
            .runWith(Committer.sink(RARELY.withMaxBatch(1)), materializer);
    assertThat(failureOf(outsider)).hasMessageContaining("commitTimeout");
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
