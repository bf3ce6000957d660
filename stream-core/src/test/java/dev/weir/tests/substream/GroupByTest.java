package dev.weir.tests.substream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.SubscriptionTimeoutException;
import dev.weir.TooManySubstreamsOpenException;
import dev.weir.graph.ActorAttributes;
import dev.weir.graph.Attributes;
import dev.weir.graph.Supervision;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.stream.SubFlow;
import dev.weir.stream.SubSource;
import dev.weir.tests.support.Accounting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GroupByTest extends SubstreamTestBase {
  @Test
  void eachKeyGetsStagesOfItsOwnAndKeepsItsOrder() {
    explore(
        10,
        simulation -> {
          SubSource<List<Integer>, NotUsed> groups =
              Source.range(1, 8).groupBy(3, n -> n % 3).grouped(9);
          var source = (simulation.seed() % 2 == 0 ? groups : groups.async()).mergeSubstreams();
          assertThat(run(source))
              .containsExactlyInAnyOrder(List.of(1, 4, 7), List.of(2, 5, 8), List.of(3, 6));
          assertThat(discarded).isEmpty();
        });
  }

  @Test
  void aFlowCanBeSplitMergedAndSunk() {
    SubFlow<Integer, Integer, NotUsed> sums =
        Flow.<Integer>create().groupBy(2, n -> n % 2).fold(0, Integer::sum);
    Flow<Integer, Integer, NotUsed> merged = sums.via(Flow.fromFunction(n -> -n)).mergeSubstreams();
    assertThat(run(Source.range(1, 4).via(merged))).containsExactlyInAnyOrder(-4, -6);
    List<Integer> seen = new ArrayList<>();
    Source.range(1, 4).runWith(sums.to(Sink.<Integer>foreach(seen::add)), materializer);
    assertAllStopped();
    assertThat(seen).containsExactlyInAnyOrder(4, 6);
  }

  @Test
  void substreamsCanBeSplitAgainThroughAFlow() {
    var pairs =
        Flow.<Integer>create().splitAfter(n -> n % 4 > 1).fold(0, Integer::sum).concatSubstreams();
    assertThat(run(Source.range(0, 7).groupBy(2, n -> n % 2).via(pairs).mergeSubstreams()))
        .containsExactlyInAnyOrder(2, 4, 10, 12);
  }

  @Test
  void nothingIsReadWithoutDemandAndAnEmptyStreamHasNoSubstream() {
    probe(traced("in", 3).groupBy(3, n -> n).mergeSubstreams()).expectNoMessage(A_WHILE);
    assertThat(events).isEmpty();
    probe(Source.<Integer>empty().groupBy(3, n -> n).fold(0, Integer::sum).mergeSubstreams())
        .expectComplete();
  }

  @Test
  void readAheadIsOneElementForEachKeyAndOneMore() {
    var sink = probe(traced("in", 99).groupBy(3, n -> n % 3).mergeSubstreams());
    int first = sink.requestNext();
    sink.expectNoMessage(A_WHILE).cancel();
    assertAllStopped();
    assertThat(events).hasSizeLessThanOrEqualTo(1 + 3 + 1);
    discarded.add(first);
    assertThat(discarded).containsExactlyInAnyOrderElementsOf(numbers(1, events.size()));
  }

  @Test
  void eachElementMeetsItsKeyFunctionOnceAndThenItsSubstreamsSteps() {
    run(
        Source.range(1, 6)
            .groupBy(2, n -> events.add("key" + n) && n % 2 == 0)
            .filter(n -> events.add("a" + n))
            .filter(n -> events.add("b" + n))
            .mergeSubstreams());
    assertThat(events).hasSize(18).containsSubsequence("key1", "key2", "key3", "key4", "key5");
    for (int n = 1; n <= 4; n++) {
      assertThat(events).containsSubsequence("key" + n, "a" + n, "b" + n, "a" + (n + 2));
    }
  }

  @Test
  void aSubstreamMayEmitBeforeItsFirstElementAndMoreThanItGets() {
    var source =
        Source.range(1, 3)
            .groupBy(2, n -> n % 2)
            .scan(0, Integer::sum)
            .mapConcat(n -> List.of(n, n))
            .mergeSubstreams();
    assertThat(run(source)).containsExactlyInAnyOrder(0, 0, 0, 0, 1, 1, 2, 2, 4, 4);
  }

  @Test
  void theSubstreamsFlowIsMaterializedOncePerKeyAndItsValueIsDropped() {
    AtomicInteger runs = new AtomicInteger();
    var counting = Flow.<Integer>create().mapMaterializedValue(value -> runs.incrementAndGet());
    String value =
        Source.range(1, 9)
            .mapMaterializedValue(ignored -> "outer")
            .groupBy(3, n -> n % 3)
            .via(counting)
            .mergeSubstreams()
            .to(Sink.ignore())
            .run(materializer);
    assertAllStopped();
    assertThat(value).isEqualTo("outer");
    assertThat(runs).hasValue(3);
  }

  @Test
  void aNewKeyThatWaitsForItsTurnIsKeptWhileAnotherSubstreamPulls() throws Exception {
    var gated = Flow.<Integer>create().flatMapConcat(n -> byHand()).take(2);
    var stream = drive(in -> in.groupBy(3, n -> n).via(gated).concatSubstreams());
    stream.out().request(9);
    stream.in().sendNext(1).sendNext(2);
    inner(0).sendNext(10);
    stream.in().expectNoMessage(A_WHILE);
    inner(0).sendNext(11);
    stream.in().sendNext(3).sendComplete();
    inner(1).sendNext(20).sendNext(21);
    inner(2).sendNext(30).sendComplete();
    stream.out().expectNext(10, 11, 20, 21, 30).expectComplete();
    assertThat(discarded).isEmpty();
  }

  @Test
  void aNewKeyIsKeptWhileTheOnlyRunningSubstreamAsksForMore() throws Exception {
    var stream = drive(in -> in.groupBy(3, n -> n).concatSubstreams());
    stream.out().request(1);
    stream.in().sendNext(1).sendNext(2);
    stream.out().expectNext(1).request(1);
    stream.in().expectNoMessage(A_WHILE);
    assertThat(discarded).isEmpty();
    stream.out().cancel();
    assertAllStopped();
    assertThat(discarded).containsExactly(2);
  }

  // Limits

  @Test
  void aKeyTooManyFailsAtOnceWithTheLimit() throws Exception {
    var stream = drive(in -> in.groupBy(2, n -> n).mergeSubstreams());
    stream.out().request(9);
    stream.in().sendNext(1).sendNext(2);
    stream.out().expectNextN(2);
    Throwable cause = stream.in().sendNext(3).expectCancellation();
    assertThat(cause)
        .isInstanceOf(TooManySubstreamsOpenException.class)
        .hasMessageContaining("maxSubstreams (2)");
    stream.out().expectError(cause);
    assertThat(discarded).containsExactly(3);
    assertThat(simulation.elapsed()).isZero();
  }

  @Test
  void resumingSkipsKeysTooMany() {
    for (boolean recreate : List.of(false, true)) {
      discarded.clear();
      var source = Source.range(1, 7).groupBy(2, n -> n % 3, recreate).mergeSubstreams();
      assertThat(run(source.withAttributes(RESUME))).containsExactlyInAnyOrder(1, 2, 4, 5, 7);
      assertThat(discarded).containsExactly(3, 6);
      assertThat(simulation.elapsed()).isZero();
    }
  }

  @Test
  void aClosedKeysElementsAreDiscarded() {
    assertThat(run(Source.range(1, 6).groupBy(2, n -> n % 2).take(1).mergeSubstreams()))
        .containsExactlyInAnyOrder(1, 2);
    assertThat(discarded).containsExactlyInAnyOrder(3, 4, 5, 6);
  }

  @Test
  void closedKeysCountTowardsTheLimit() throws Exception {
    var stream = drive(in -> in.groupBy(2, n -> n).take(1).mergeSubstreams());
    stream.out().request(9);
    stream.in().sendNext(1).sendNext(2);
    stream.out().expectNextN(2);
    simulation.runUntilIdle();
    stream.in().sendNext(3);
    assertThat(stream.out().expectError())
        .hasMessageContainingAll("maxSubstreams (2)", "2 closed", "allowClosedSubstreamRecreation");
  }

  @Test
  void recreationLosesNoElementAndFreesKeysInTime() {
    explore(
        5,
        ignored -> {
          assertThat(run(Source.range(1, 30).groupBy(1, n -> n, true).take(1).mergeSubstreams()))
              .isEqualTo(numbers(1, 30));
          var sums = Source.range(1, 8).groupBy(2, n -> n % 2, true).take(2).fold(0, Integer::sum);
          assertThat(run(sums.mergeSubstreams())).containsExactlyInAnyOrder(4, 6, 12, 14);
          assertThat(discarded).isEmpty();
        });
  }

  @Test
  void aSubstreamThatTakesNothingIsNotRecreatedForTheSameElement() {
    assertThat(run(Source.range(1, 3).groupBy(1, n -> 0, true).take(0).mergeSubstreams()))
        .isEmpty();
    assertThat(discarded).containsExactly(1, 2, 3);
  }

  @Test
  void recreatedSubstreamsDoNotPileUpBehindASlowConsumer() {
    var sink = probe(traced("in", 999).groupBy(4, n -> n, true).take(1).mergeSubstreams());
    sink.requestNext();
    sink.expectNoMessage(Duration.ofHours(1));
    assertThat(events).hasSizeLessThanOrEqualTo(1 + 4 + 1);
  }

  @Test
  void aBusySubstreamDelaysTheRefusalOfAKeyOnlyUntilTheTimeOut() {
    var source =
        Source.range(1, 2).groupBy(1, n -> n, true).flatMapConcat(n -> Source.<Integer>never());
    assertThat(failureOf(source.mergeSubstreams()))
        .isInstanceOf(TooManySubstreamsOpenException.class);
    assertThat(simulation.elapsed()).isEqualTo(Duration.ofSeconds(5));
  }

  @Test
  void aMergeTooNarrowForTheKeysFailsInsteadOfHanging() {
    var source = Source.range(1, 9).groupBy(3, n -> n % 3).mergeSubstreamsWithParallelism(2);
    assertThat(failureOf(source.withAttributes(ActorAttributes.streamSubscriptionTimeout(A_WHILE))))
        .isInstanceOf(SubscriptionTimeoutException.class)
        .hasMessageContainingAll("SubscriptionTimeout of PT1S", "parallelism of 2");
    assertThat(simulation.elapsed()).isEqualTo(A_WHILE);
    assertThat(discarded).containsExactly(3);
  }

  @Test
  void aSlowConsumerIsNoReasonToTimeOut() {
    var sink = probe(Source.range(1, 3).groupBy(3, n -> n).take(1).concatSubstreams());
    sink.requestNext(1).expectNoMessage(Duration.ofHours(1));
    sink.request(2).expectNext(2, 3).expectComplete();
  }

  // Failures and attributes

  @Test
  void aThrowingKeyFunctionIsDecidedOnceAndFailsEverySubstream() {
    List<CompletionStage<Done>> ends = new ArrayList<>();
    Source.range(1, 9)
        .groupBy(2, n -> failOn(3, n) % 2)
        .to(Sink.<Integer>ignore().mapMaterializedValue(ends::add))
        .withAttributes(deciding(Supervision.stop()))
        .run(materializer);
    assertAllStopped();
    assertThat(ends).hasSize(2).allSatisfy(end -> assertThat(failureOf(end)).isSameAs(boom));
    assertThat(decisions).containsExactly(boom);
    assertThat(discarded).containsExactly(3);
  }

  @Test
  void resumingAndRestartingSkipBadKeysAndKeepTheSubstreams() {
    for (Attributes supervision : List.of(RESUME, RESTART)) {
      discarded.clear();
      var sums =
          Source.range(1, 6)
              .groupBy(2, n -> n == 4 ? null : failOn(3, n) % 2)
              .fold(0, Integer::sum);
      assertThat(run(sums.mergeSubstreams().withAttributes(supervision)))
          .containsExactlyInAnyOrder(6, 8);
      assertThat(discarded).containsExactly(3, 4);
    }
  }

  @Test
  void aNullKeyIsNamed() {
    assertThat(failureOf(Source.single(1).groupBy(1, n -> null).mergeSubstreams()))
        .hasMessage("A key of groupBy must not be null");
  }

  @Test
  void aFailedSubstreamFailsTheMergeAndTheOthersDiscardWhatTheyHold() throws Exception {
    var stream =
        drive(in -> in.groupBy(2, n -> n % 2).map(n -> failOn(3, n)).grouped(5).mergeSubstreams());
    stream.out().request(1);
    stream.in().sendNext(1).sendNext(2);
    simulation.runUntilIdle();
    stream.in().sendNext(3).expectCancellationWithCause(boom);
    stream.out().expectError(boom);
    assertAllStopped();
    assertThat(discarded).containsExactlyInAnyOrder(1, 2, 3);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aSubstreamThatRecoversClosesOnlyItsOwnKey() {
    var source =
        Source.range(1, 6)
            .groupBy(2, n -> n % 2)
            .map(n -> failOn(3, n))
            .onErrorResume(cause -> Source.single(-1))
            .mergeSubstreams();
    assertThat(run(source)).containsExactlyInAnyOrder(1, -1, 2, 4, 6);
    assertThat(discarded).containsExactlyInAnyOrder(3, 5);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void substreamsCannotRecoverTheMergeFromAnUpstreamFailure() {
    var source =
        Source.range(1, 6)
            .map(n -> failOn(4, n))
            .groupBy(2, n -> n % 2)
            .onErrorResume(cause -> Source.empty())
            .mergeSubstreams();
    assertThat(failureOf(source)).isSameAs(boom);
  }

  @Test
  void aFailedSinkIsLoggedAndTheOthersGoOn() {
    List<Integer> seen = new ArrayList<>();
    Source.range(1, 6)
        .groupBy(2, n -> n % 2)
        .to(Sink.<Integer>foreach(n -> seen.add(failOn(3, n))))
        .run(materializer);
    assertAllStopped();
    assertThat(seen).containsExactlyInAnyOrder(1, 2, 4, 6);
    assertThat(discarded).containsExactlyInAnyOrder(3, 5);
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void anUpstreamFailureBeforeAnySinkIsLogged() {
    Source.<Integer>failed(boom).groupBy(2, n -> n).to(Sink.ignore()).run(materializer);
    assertAllStopped();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void cancellationReachesUpstreamAndEverySubstreamWithItsCause() throws Exception {
    List<CompletionStage<Done>> ends = new ArrayList<>();
    var watched = Flow.<Integer>create().watchTermination((ignored, end) -> ends.add(end));
    var stream = drive(in -> in.groupBy(2, n -> n).via(watched).mergeSubstreams());
    stream.out().request(2);
    stream.in().sendNext(1).sendNext(2);
    stream.out().expectNextN(2);
    stream.out().cancel(boom);
    stream.in().expectCancellationWithCause(boom);
    assertThat(ends).hasSize(2).allSatisfy(end -> assertThat(failureOf(end)).isSameAs(boom));
    assertAllStopped();
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void attributesCoverTheOperatorsSinceTheSplitAndNothingElse() {
    var groups = Source.range(1, 4).groupBy(2, n -> n % 2);
    var failing = groups.map(n -> failOn(2, n));
    assertThat(run(failing.withAttributes(RESUME).mergeSubstreams()))
        .containsExactlyInAnyOrder(1, 3, 4);
    assertThat(run(failing.mergeSubstreams().withAttributes(RESUME)))
        .containsExactlyInAnyOrder(1, 3, 4);
    assertThat(failureOf(groups.withAttributes(RESUME).map(n -> failOn(2, n)).mergeSubstreams()))
        .isSameAs(boom);
    var badKey = Source.range(1, 4).groupBy(2, n -> failOn(2, n) % 2);
    assertThat(failureOf(badKey.withAttributes(RESUME).mergeSubstreams())).isSameAs(boom);
    assertThat(failing.withAttributes(RESUME).named("a").getAttributes())
        .isEqualTo(RESUME.and(Attributes.name("a")));
  }

  @Test
  void aRestartInOneSubstreamLeavesTheOthersStateAlone() {
    var sums = Source.range(1, 6).groupBy(2, n -> n % 2).fold(0, (sum, n) -> sum + failOn(3, n));
    assertThat(run(sums.withAttributes(RESTART).mergeSubstreams()))
        .containsExactlyInAnyOrder(5, 12);
  }

  @Test
  void everyElementIsAccountedFor() {
    for (boolean recreate : List.of(false, true)) {
      Accounting.check(
          mode,
          80,
          run -> {
            var random = run.simulation().random();
            int keys = 1 + random.nextInt(5);
            var groups =
                run.source().groupBy(4, n -> n % keys, recreate).take(random.nextInt(9)).grouped(2);
            return (random.nextBoolean() ? groups : groups.async())
                .mergeSubstreamsWithParallelism(1 + random.nextInt(5));
          });
    }
    Accounting.check(
        mode,
        60,
        run -> run.source().groupBy(3, n -> n % 3).map(n -> failOn(17, n)).mergeSubstreams());
  }

  @Test
  void refusesBadArguments() {
    var source = Source.single(1);
    assertThatThrownBy(() -> source.groupBy(0, n -> n))
        .hasMessage("maxSubstreams must be positive, but is 0");
    assertThatThrownBy(() -> source.groupBy(1, null)).hasMessage("function must not be null");
    assertThatThrownBy(() -> source.groupBy(1, n -> n).mergeSubstreamsWithParallelism(0))
        .hasMessage("parallelism must be positive, but is 0");
    assertThatThrownBy(() -> source.groupBy(1, n -> n).to(null))
        .hasMessage("sink must not be null");
    assertThatThrownBy(() -> ActorAttributes.streamSubscriptionTimeout(Duration.ZERO))
        .hasMessageContaining("timeout must be positive");
  }

  @Test
  void aBoundaryKeepsAnEndlessSubstreamFromStarvingTheOthers() {
    Source<Integer, NotUsed> merged =
        Source.range(1, 2)
            .groupBy(2, n -> n)
            .<Integer>mapConcat(n -> () -> Stream.generate(() -> n).iterator())
            .async()
            .mergeSubstreams();
    assertThat(run(merged.filter(n -> n == 2).take(1))).containsExactly(2);
  }
}
