package dev.weir.tests.hubs;

import static dev.weir.hubs.BroadcastHub.SlowConsumerPolicy.BACKPRESSURE;
import static dev.weir.hubs.BroadcastHub.SlowConsumerPolicy.DROP_OLDEST;
import static dev.weir.hubs.BroadcastHub.SlowConsumerPolicy.FAIL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.weir.hubs.BroadcastHub.ConsumerTooSlow;
import dev.weir.hubs.BroadcastHub.SlowConsumerPolicy;
import dev.weir.hubs.TopicHub;
import dev.weir.hubs.TopicHub.Outcome;
import dev.weir.hubs.TopicHubSettings;
import dev.weir.snapshot.Diagnosis.Kind;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.tests.support.SnapshotTest;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class TopicHubTest extends SnapshotTest {
  private static TopicHub<Integer> topic(int buffer, int replay, SlowConsumerPolicy policy) {
    return TopicHub.create(
        Integer.class,
        TopicHubSettings.create()
            .withBufferSize(buffer)
            .withReplay(replay)
            .withSlowConsumerPolicy(policy));
  }

  private static List<Outcome> publish(TopicHub<Integer> topic, int first, int last) {
    return numbers(first, last).stream().map(topic::publish).toList();
  }

  @Test
  void anEmptyRoomKeepsOnlyTheReplayWhichOutlastsItsEnd() {
    var topic = topic(4, 2, BACKPRESSURE);
    assertThat(publish(topic, 1, 1_000)).containsOnly(Outcome.NO_SUBSCRIBER);
    await(Source.range(1_001, 2_000).runWith(topic.sink(), materializer));
    var first = probe(topic.source());
    assertThat(topic.subscriberCount()).isOne();
    assertThat(topic.publish(0)).isEqualTo(Outcome.PUBLISHED);
    topic.complete();

    assertThat(topic.publish(1)).isEqualTo(Outcome.CLOSED);
    first.request(3).expectNext(1_999, 2_000, 0).expectComplete();
    assertThat(run(topic.source())).containsExactly(2_000, 0);
    assertThat(topic.subscriberCount()).isZero();
  }

  @Test
  void aStreamsMessagesToNobodyAreDiscarded() {
    await(Source.range(1, 3).runWith(TopicHub.create(Integer.class).sink(), materializer));
    assertThat(discarded).containsExactly(1, 2, 3);
  }

  @Test
  void aFullSubscriberRefusesPublishAndHoldsUpAStream() {
    var topic = topic(2, 0, BACKPRESSURE);
    var slow = probe(topic.source());
    var fast = probe(topic.source()).request(99);
    assertThat(publish(topic, 1, 3))
        .containsExactly(Outcome.PUBLISHED, Outcome.PUBLISHED, Outcome.FULL);
    var done = Source.range(4, 6).runWith(topic.sink(), materializer);
    fast.expectNext(1, 2).expectNoMessage();

    slow.requestNext(1);
    fast.expectNext(4).expectNoMessage();
    assertThat(done).isNotDone();
    slow.cancel();
    fast.expectNext(5, 6);
    await(done);
    assertThat(discarded).containsExactly(2, 4);
  }

  @Test
  void streamsThatWaitTakeTurns() {
    var topic = topic(1, 0, BACKPRESSURE);
    var subscriber = probe(topic.source());
    topic.publish(0);
    for (int n = 1; n <= 3; n++) {
      Source.repeat(n).runWith(topic.sink(), materializer);
      simulation.runUntilIdle();
    }
    for (int expected : List.of(0, 1, 2, 3, 1, 2, 3)) {
      subscriber.requestNext(expected);
      simulation.runUntilIdle();
    }
  }

  @Test
  void aLoneStalledSubscriberLosesItsOldestAndHoldsUpNobody() {
    var topic = topic(2, 0, DROP_OLDEST);
    var stalled = probe(topic.source());
    assertThat(publish(topic, 1, 500)).containsOnly(Outcome.PUBLISHED);
    await(Source.range(501, 1_000).runWith(topic.sink(), materializer));
    stalled.request(9).expectNext(999, 1_000).expectNoMessage();
    assertThat(discarded).isEqualTo(numbers(1, 998));
  }

  @Test
  void aLoneStalledSubscriberFailsWithoutDemand() {
    var topic = topic(2, 0, FAIL);
    var stalled = probe(topic.source());
    assertThat(publish(topic, 1, 4)).containsOnly(Outcome.PUBLISHED);
    assertThat(stalled.expectError())
        .isInstanceOf(ConsumerTooSlow.class)
        .hasMessageContaining("TopicHub fell more than 2");
    assertThat(discarded).containsExactlyInAnyOrder(1, 2, 3, 4);
  }

  @Test
  void aPublishersFailureFollowsItsLastMessageAndSparesTheTopic() {
    var topic = topic(1, 0, BACKPRESSURE);
    var subscriber = probe(topic.source());
    var done = Source.range(1, 3).map(n -> failOn(3, n)).runWith(topic.sink(), materializer);
    subscriber.expectNoMessage().request(9).expectNext(1, 2);
    assertThat(failureOf(done)).isSameAs(boom);
    assertThat(topic.publish(7)).isEqualTo(Outcome.PUBLISHED);
    assertThat(log.failures()).isEmpty();

    Source.<Integer>failed(boom).to(topic.sink()).run(materializer);
    simulation.runUntilIdle();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void theTopicsFailureReachesAllWhoAreThereOrComeLater() {
    var topic = topic(1, 0, BACKPRESSURE);
    var subscriber = probe(topic.source());
    var waiting = Source.range(1, 9).runWith(topic.sink(), materializer);
    var idle = Source.<Integer>never().runWith(topic.sink(), materializer);
    simulation.runUntilIdle();
    topic.fail(boom);
    topic.complete();

    subscriber.requestNext(1).expectError(boom);
    var late = Source.single(1).runWith(topic.sink(), materializer);
    assertThat(List.of(waiting, idle, late)).allMatch(done -> failureOf(done) == boom);
    assertThat(failureOf(topic.source())).isSameAs(boom);
    assertThat(discarded).containsExactly(2);
  }

  @Test
  void aSnapshotNamesTheSubscriberThatHoldsUpAPublisher() {
    var topic = topic(4, 0, BACKPRESSURE);
    topic.source().to(Sink.never()).named("slow").run(materializer);
    topic.source().to(Sink.ignore()).named("fast").run(materializer);
    Source.repeat(1).to(topic.sink()).named("feed").run(materializer);
    assertThat(explained("feed", Kind.BACKPRESSURED))
        .contains("never in 'slow'")
        .doesNotContain("'fast'");
    assertThat(stream("fast").explain()).contains("a message");
  }

  @Test
  void badArgumentsAreRefused() {
    assertThatNullPointerException().isThrownBy(() -> topic(1, 0, FAIL).publish(null));
    assertThatIllegalArgumentException().isThrownBy(() -> topic(0, 0, FAIL));
    assertThatIllegalArgumentException().isThrownBy(() -> topic(1, -1, FAIL));
  }

  @Test
  void membersThatComeAndGoBySeed() {
    explore(
        50,
        each -> {
          var random = each.random();
          var policy = List.of(BACKPRESSURE, DROP_OLDEST, FAIL).get(random.nextInt(3));
          TopicChurn churn = new TopicChurn(policy, 1 + random.nextInt(8), materializer);
          for (int sender = 0; sender < 4; sender++) {
            churn.visit(random);
            churn.stream(sender, 40);
            churn.publish(10 + sender, 0);
            each.advance(Duration.ofMillis(random.nextInt(2)));
          }
          each.advance(Duration.ofSeconds(1));
          churn.topic.complete();
          StreamTestKit.assertAllStagesStopped(materializer);
          churn.check();
        });
  }
}
