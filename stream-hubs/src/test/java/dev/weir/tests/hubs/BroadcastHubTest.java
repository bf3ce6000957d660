package dev.weir.tests.hubs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.AbruptTerminationException;
import dev.weir.NotUsed;
import dev.weir.graph.Attributes;
import dev.weir.hubs.BroadcastHub;
import dev.weir.hubs.BroadcastHub.ConsumerTooSlow;
import dev.weir.hubs.BroadcastHub.SlowConsumerPolicy;
import dev.weir.hubs.BroadcastHubSettings;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BroadcastHubTest extends HubTest {
  private static final BroadcastHubSettings FOUR = BroadcastHubSettings.create().withBufferSize(4);

  private Source<Integer, NotUsed> hub;

  private TestSource.Probe<Integer> start(BroadcastHubSettings settings) {
    var running =
        TestSource.<Integer>create()
            .toMat(BroadcastHub.of(Integer.class, settings), Keep.both())
            .run(materializer);
    hub = running.second();
    return running.first();
  }

  private void start(Source<Integer, ?> source, BroadcastHubSettings settings) {
    hub = source.runWith(BroadcastHub.of(Integer.class, settings), materializer);
  }

  private CompletionStage<List<Integer>> consume() {
    return hub.runWith(Sink.seq(), materializer);
  }

  @Test
  void consumersWhoseRunHasReturnedGetEverything() {
    explore(
        50,
        seed -> {
          start(Source.range(1, 50), FOUR);
          // Twelve are more than the hub wakes by itself.
          var all = Stream.generate(this::consume).limit(seed.seed() % 2 == 0 ? 2 : 12).toList();
          all.forEach(each -> assertThat(await(each)).isEqualTo(numbers(1, 50)));
          assertAllStopped();
        });
  }

  @Test
  void aConsumerThatCancelsBeforeItStartsHarmsNobody() {
    explore(
        50,
        seed -> {
          start(Source.range(1, 20), FOUR.withBufferSize(1));
          var first = consume();
          hub.runWith(Sink.cancelled(), materializer);
          var second = consume();
          assertThat(await(first)).isEqualTo(numbers(1, 20));
          assertThat(await(second)).isEqualTo(numbers(1, 20));
        });
  }

  @Test
  void withNoConsumerItFillsItsBufferAndBackpressures() {
    TestSource.Probe<Integer> upstream = start(FOUR.withBufferSize(3));
    upstream.sendNext(1).sendNext(2).sendNext(3).expectNoMessage(A_WHILE);
    TestSink.Probe<Integer> first = probe(hub).request(2).expectNext(1, 2).cancel();
    first.expectNoMessage(A_WHILE);
    upstream.sendNext(4).sendNext(5).expectNoMessage(A_WHILE).sendComplete();
    assertThat(run(hub)).containsExactly(3, 4, 5);
    assertThat(discarded).isEmpty();
  }

  @Test
  void aShortStreamThatHasEndedStillReachesTheFirstConsumer() {
    hub = Source.range(1, 3).runWith(BroadcastHub.of(Integer.class), materializer);
    simulation.runUntilIdle();
    assertThat(run(hub)).containsExactly(1, 2, 3);
    assertAllStopped();
    probe(hub).expectComplete();
  }

  @Test
  void startsAfterSoManyConsumersAndGoesOnWithFewer() {
    hub = Source.range(1, 9).runWith(BroadcastHub.of(Integer.class, 2, 4), materializer);
    TestSink.Probe<Integer> first = probe(hub).request(9).expectNoMessage(A_WHILE);
    probe(hub).requestNext(1).cancel();
    first.expectNextN(numbers(1, 9)).expectComplete();
  }

  @Test
  void theSlowestConsumerSetsThePace() {
    hub = Source.range(1, 9).runWith(BroadcastHub.of(Integer.class, 4), materializer);
    TestSink.Probe<Integer> slow = probe(hub);
    TestSink.Probe<Integer> fast = probe(hub).request(9);
    fast.expectNextN(numbers(1, 4)).expectNoMessage(A_WHILE);
    slow.request(2).expectNext(1, 2);
    fast.expectNext(5, 6).expectNoMessage(A_WHILE);
    slow.cancel();
    fast.expectNext(7, 8, 9).expectComplete();
  }

  @Test
  void aNewcomerStartsAtTheFirstElementThatNobodyHasTaken() {
    start(Source.range(1, 9), BroadcastHubSettings.create());
    probe(hub);
    probe(hub).request(3).expectNext(1, 2, 3);
    assertThat(run(hub)).isEqualTo(numbers(4, 9));
  }

  @Test
  void replaysTheLastElementsToANewcomerEvenAfterTheEnd() {
    start(Source.range(1, 20), FOUR.withReplay(6));
    TestSink.Probe<Integer> first = probe(hub).request(2).expectNext(1, 2);
    probe(hub).requestNext(1).cancel();
    first.request(9).expectNextN(numbers(3, 11)).expectNoMessage(A_WHILE);
    var late = consume();
    first.request(9).expectNextN(numbers(12, 20)).expectComplete();
    assertThat(await(late)).isEqualTo(numbers(6, 20));
    assertThat(run(hub)).isEqualTo(numbers(15, 20));
  }

  @Test
  void dropsTheOldestOfASlowConsumerThroughItsHookOrTheHubs() {
    start(Source.range(1, 10), FOUR.withSlowConsumerPolicy(SlowConsumerPolicy.DROP_OLDEST));
    List<Integer> own = new ArrayList<>();
    TestSink.Probe<Integer> slow =
        probe(hub.addAttributes(Attributes.onDiscard(Integer.class, own::add)));
    Materializer hookless = otherMaterializer();
    hub.runWith(Sink.never(), hookless);
    assertThat(run(hub)).isEqualTo(numbers(1, 10));
    slow.request(4).expectNext(7, 8, 9, 10).expectComplete();
    assertThat(own).isEqualTo(numbers(1, 6));
    assertThat(discarded).isEqualTo(numbers(1, 6));
  }

  @Test
  void failsASlowConsumerAlone() {
    TestSource.Probe<Integer> upstream =
        start(FOUR.withSlowConsumerPolicy(SlowConsumerPolicy.FAIL));
    TestSink.Probe<Integer> slow = probe(hub);
    var fast = consume();
    numbers(1, 4).forEach(upstream::sendNext);
    slow.expectNoMessage(A_WHILE);
    upstream.sendNext(5);
    assertThat(slow.expectError())
        .isInstanceOf(ConsumerTooSlow.class)
        .hasMessageContaining("more than 4 elements");
    upstream.sendNext(6).sendComplete();
    assertThat(await(fast)).isEqualTo(numbers(1, 6));
  }

  @Test
  void noPolicyOutrunsTheFastestConsumer() {
    for (SlowConsumerPolicy policy : SlowConsumerPolicy.values()) {
      start(Source.range(1, 50), FOUR.withSlowConsumerPolicy(policy));
      TestSink.Probe<Integer> only = probe(hub).expectNoMessage(A_WHILE);
      only.request(50).expectNextN(numbers(1, 50)).expectComplete();
    }
  }

  @Test
  void aFailureFollowsTheElementsAndReachesLaterConsumers() {
    start(failingAfter(2), FOUR);
    probe(hub).expectNoMessage(A_WHILE).request(2).expectNext(1, 2).expectError(boom);
    probe(hub).expectError(boom);
    assertAllStopped();
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aFailureThatNoConsumerIsThereToSeeIsLoggedOnce() {
    start(failingAfter(2), FOUR);
    probe(hub).expectNoMessage(A_WHILE).cancel().expectNoMessage(A_WHILE);
    probe(hub).cancel().expectNoMessage(A_WHILE);
    assertThat(log.failures()).containsExactly(boom);
    log.clear();
    start(Source.failed(boom), FOUR);
    simulation.runUntilIdle();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void consumersOnAnotherMaterializerFailWhenTheHubsStops() {
    start(FOUR).sendNext(1).expectRequest();
    Materializer other = otherMaterializer();
    TestSink.Probe<Integer> present = hub.runWith(TestSink.create(), other);
    shutDown();
    assertThat(present.requestNext(1).expectError()).isInstanceOf(AbruptTerminationException.class);
    assertThat(failureOf(hub.runWith(Sink.ignore(), other)))
        .isInstanceOf(AbruptTerminationException.class);
    assertThat(discarded).isEmpty();
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aShutdownDiscardsWhatWasKeptAndIsNoCompletion() {
    start(Source.range(1, 3), FOUR.withReplay(2));
    probe(hub).requestNext(1).expectNoMessage(A_WHILE);
    shutDown();
    assertThat(discarded).containsExactly(2, 3);
    assertThat(hub.runWith(TestSink.create(), otherMaterializer()).request(1).expectError())
        .isInstanceOf(AbruptTerminationException.class);
  }

  @Test
  void refusesBadArguments() {
    assertThatThrownBy(() -> BroadcastHub.of(Integer.class, 0)).hasMessageContaining("bufferSize");
    assertThatThrownBy(() -> BroadcastHub.of(Integer.class, -1, 4))
        .hasMessageContaining("startAfterNrOfConsumers");
    assertThatThrownBy(() -> BroadcastHub.of(null)).hasMessageContaining("type");
    assertThatThrownBy(() -> FOUR.withReplay(-1)).hasMessageContaining("replay");
    assertThatThrownBy(() -> FOUR.withSlowConsumerPolicy(null)).hasMessageContaining("policy");
  }
}
