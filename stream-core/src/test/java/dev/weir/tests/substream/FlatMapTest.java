package dev.weir.tests.substream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.AbruptTerminationException;
import dev.weir.Done;
import dev.weir.NonFailureCancellation;
import dev.weir.NotUsed;
import dev.weir.function.Function;
import dev.weir.function.Procedure;
import dev.weir.graph.Attributes;
import dev.weir.graph.Supervision;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.Accounting;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** What holds for flatMapConcat, flatMapMerge and switchMap alike, and then for each alone. */
class FlatMapTest extends SubstreamTestBase {
  private interface Flattening {
    Source<Integer, ?> apply(
        Source<Integer, ?> source, Function<Integer, Source<Integer, Object>> function);
  }

  private static final List<Flattening> ALL =
      List.of(
          (source, function) -> source.flatMapConcat(function),
          (source, function) -> source.flatMapConcat(3, function),
          (source, function) -> source.flatMapMerge(3, function),
          (source, function) -> source.switchMap(function));

  private void forAll(Procedure<Flattening> body) throws Exception {
    for (Flattening flattening : ALL) {
      inners.clear();
      decisions.clear();
      discarded.clear();
      log.clear();
      body.apply(flattening);
      assertAllStopped();
    }
  }

  private static Source<Integer, Object> any(Source<Integer, ?> source) {
    return source.mapMaterializedValue(value -> value);
  }

  @Test
  void aThrowingFunctionIsDecidedOnceAndCancelsUpstream() throws Exception {
    forAll(
        flatten -> {
          var stream =
              drive(
                  in ->
                      flatten
                          .apply(in, n -> any(Source.single(failOn(2, n))))
                          .withAttributes(deciding(Supervision.stop())));
          stream.out().request(5);
          stream.in().sendNext(1);
          stream.out().expectNext(1);
          stream.in().sendNext(2).expectCancellationWithCause(boom);
          stream.out().expectError(boom);
          assertThat(discarded).containsExactly(2);
          assertThat(decisions).containsExactly(boom);
          assertThat(log.messages()).isEmpty();
        });
  }

  @Test
  void resumingSkipsAnElementWhoseFunctionThrowsOrGivesNull() throws Exception {
    forAll(
        flatten -> {
          var source =
              flatten.apply(
                  Source.range(1, 3), n -> n == 1 ? null : any(Source.range(1, failOn(2, n))));
          assertThat(run(source.withAttributes(RESUME))).containsExactly(1, 2, 3);
          assertThat(discarded).containsExactly(1, 2);
        });
  }

  @Test
  void aNullSourceNamesTheOperator() {
    assertThat(failureOf(Source.single(1).<Integer, NotUsed>flatMapConcat(n -> null)))
        .isInstanceOf(NullPointerException.class)
        .hasMessageContaining("flatMapConcat");
  }

  @Test
  void aFailedInnerSourceIsNotSupervised() throws Exception {
    forAll(
        flatten -> {
          var stream =
              drive(
                  in ->
                      flatten
                          .apply(in, n -> any(Source.failed(boom)))
                          .withAttributes(deciding(Supervision.resume())));
          stream.out().request(1);
          stream.in().sendNext(1).expectCancellationWithCause(boom);
          stream.out().expectError(boom);
          assertThat(decisions).isEmpty();
          assertThat(discarded).isEmpty();
        });
  }

  @Test
  void innerElementsComeBeforeTheInnerFailure() throws Exception {
    forAll(
        flatten -> {
          var source =
              flatten.apply(Source.single(1), n -> any(Source.range(1, 5).map(i -> failOn(3, i))));
          probe(source).request(9).expectNext(1, 2).expectError(boom);
          assertThat(discarded).containsExactly(3);
        });
  }

  @Test
  void innerSourcesInheritAttributesAndTheirOwnWin() throws Exception {
    forAll(
        flatten -> {
          var inner = Source.range(1, 3).map(i -> failOn(2, i));
          assertThat(run(flatten.apply(Source.single(1), n -> any(inner)).withAttributes(RESUME)))
              .containsExactly(1, 3);
          List<Integer> own = new ArrayList<>();
          var strict =
              inner.withAttributes(
                  deciding(Supervision.stop()).and(Attributes.onDiscard(Integer.class, own::add)));
          assertThat(
                  failureOf(
                      flatten.apply(Source.single(1), n -> any(strict)).withAttributes(RESUME)))
              .isSameAs(boom);
          assertThat(decisions).containsExactly(boom);
          assertThat(discarded).containsExactly(2);
          assertThat(own).containsExactly(2);
        });
  }

  @Test
  void cancellationReachesUpstreamAndTheInnerSourceWithItsCause() throws Exception {
    forAll(
        flatten -> {
          var stream = drive(in -> flatten.apply(in, n -> any(byHand())));
          stream.out().request(1);
          stream.in().sendNext(1);
          inner(0).expectRequest();
          stream.out().cancel(boom);
          stream.in().expectCancellationWithCause(boom);
          inner(0).expectCancellationWithCause(boom);
          assertThat(log.messages()).isEmpty();
        });
  }

  @Test
  void anUpstreamFailureCancelsTheInnerSourceAtOnce() throws Exception {
    forAll(
        flatten -> {
          var stream = drive(in -> flatten.apply(in, n -> any(byHand())));
          stream.out().request(1);
          stream.in().sendNext(1);
          inner(0).expectRequest();
          stream.in().sendError(boom);
          stream.out().expectError(boom);
          inner(0).expectCancellationWithCause(boom);
        });
  }

  @Test
  void completionWaitsForTheInnerSourceAndItsLastElement() throws Exception {
    forAll(
        flatten -> {
          var sink = probe(flatten.apply(Source.single(1), n -> any(Source.range(1, 2))));
          sink.requestNext(1).expectNoMessage(A_WHILE).requestNext(2).expectComplete();
        });
  }

  @Test
  void aSourceThatCannotBeMaterializedFailsTheStream() throws Exception {
    forAll(
        flatten -> {
          var broken = Source.single(1).<Object>mapMaterializedValue(value -> failOn(1, 1));
          assertThat(failureOf(flatten.apply(Source.single(1), n -> broken).withAttributes(RESUME)))
              .isSameAs(boom);
        });
  }

  @Test
  void aFailureThatNobodySeesIsLoggedOnce() throws Exception {
    for (var inner :
        List.of(
            any(Source.failed(boom)),
            any(Source.single(1).mapMaterializedValue(none -> failOn(1, 1))),
            any(Source.single(1).map(n -> failOn(1, n))))) {
      forAll(
          flatten -> {
            flatten.apply(Source.single(1), n -> inner).to(Sink.ignore()).run(materializer);
            simulation.runUntilIdle();
            assertThat(log.failures()).containsExactly(boom);
          });
    }
  }

  @Test
  void shutdownEndsTheInnerSourcesFutures() {
    List<CompletionStage<Done>> ends = new ArrayList<>();
    var inner = Source.<Integer>never().watchTermination((ignored, end) -> ends.add(end));
    ALL.forEach(flatten -> probe(flatten.apply(Source.single(1), n -> any(inner))).request(1));
    simulation.runUntilIdle();
    shutDown();
    assertThat(ends).hasSize(ALL.size());
    ends.forEach(end -> assertThat(failureOf(end)).isInstanceOf(AbruptTerminationException.class));
  }

  @Test
  void everyElementIsAccountedFor() {
    var outer = Source.repeat("not counted").take(6);
    for (Source<String, ?> source : List.of(outer, outer.async())) {
      Accounting.check(mode, 50, run -> source.flatMapConcat(text -> run.source().take(20)));
      Accounting.check(mode, 50, run -> source.flatMapConcat(3, text -> run.source().take(20)));
      Accounting.check(mode, 50, run -> source.flatMapMerge(3, text -> run.source().take(20)));
      Accounting.check(mode, 50, run -> source.switchMap(text -> run.source().take(20)));
    }
  }

  @Test
  void refusesBadArguments() {
    var source = Source.single(1);
    assertThatThrownBy(() -> source.flatMapConcat(0, Source::single))
        .hasMessage("parallelism must be positive, but is 0");
    assertThatThrownBy(() -> source.flatMapMerge(0, Source::single))
        .hasMessage("breadth must be positive, but is 0");
    assertThatThrownBy(() -> source.flatMapConcat(null)).hasMessage("function must not be null");
    assertThatThrownBy(() -> source.switchMap(null)).hasMessage("function must not be null");
  }

  // flatMapConcat

  @Test
  void concatKeepsOrderOverEmptyAsynchronousAndNestedSources() {
    explore(
        10,
        ignored -> {
          for (int parallelism : List.of(1, 3)) {
            var source =
                Source.range(0, 4)
                    .flatMapConcat(
                        parallelism,
                        n ->
                            n % 2 == 0
                                ? Source.range(1, n).flatMapConcat(Source::single)
                                : Source.range(1, n).async());
            assertThat(run(source)).containsExactly(1, 1, 2, 1, 2, 3, 1, 2, 3, 4);
          }
        });
  }

  @Test
  void concatGoesDepthFirstAndReadsNothingAhead() {
    var sink =
        probe(
            traced("outer", 3)
                .flatMapConcat(
                    n -> traced("inner", 2).mapMaterializedValue(value -> events.add("run" + n)))
                .filter(n -> events.add("out" + n)));
    sink.expectNoMessage(A_WHILE);
    assertThat(events).isEmpty();
    sink.requestNext(1).expectNoMessage(A_WHILE);
    assertThat(events).containsExactly("outer1", "run1", "inner1", "out1");
    sink.requestNext(2).expectNoMessage(A_WHILE);
    assertThat(events).endsWith("out1", "inner2", "out2");
    sink.requestNext(1).expectNoMessage(A_WHILE);
    assertThat(events).endsWith("out2", "outer2", "run2", "inner1", "out1");
  }

  @Test
  void concatEndsOneSourceBeforeItAsksForTheNext() {
    var inner =
        Source.repeat(0)
            .watchTermination((ignored, end) -> end.thenRun(() -> events.add("end")))
            .take(1);
    run(traced("outer", 2).flatMapConcat(n -> inner));
    assertThat(events).containsExactly("outer1", "end", "outer2", "end");
  }

  @Test
  void concatGivesEachRunOfAnInnerSourceItsOwnState() {
    var inner = Source.range(1, 4).drop(1).scan(0, Integer::sum).take(3);
    assertThat(run(Source.range(1, 2).flatMapConcat(n -> inner))).containsExactly(0, 2, 5, 0, 2, 5);
  }

  @Test
  void concatDiscardsWhatTheInnerSourceHolds() {
    var source =
        Source.range(1, 3).flatMapConcat(n -> Source.single(n).mapConcat(i -> numbers(7, 9)));
    assertThat(run(source.take(1))).containsExactly(7);
    assertAllStopped();
    assertThat(discarded).containsExactly(8, 9);
  }

  @Test
  void concatOfEndlessEmptySourcesCanBeCancelled() {
    AtomicInteger calls = new AtomicInteger();
    CompletableFuture<Done> enough = new CompletableFuture<>();
    var sink =
        probe(
            Source.repeat(1)
                .flatMapConcat(
                    n -> {
                      if (calls.incrementAndGet() == 500) {
                        enough.complete(Done.getInstance());
                      }
                      return Source.<Integer>empty();
                    }));
    sink.request(1);
    await(enough);
    sink.cancel();
    assertAllStopped();
  }

  @Test
  void parallelConcatStartsSourcesAheadAndDiscardsTheirFirstElements() {
    var sink = probe(Source.range(1, 9).flatMapConcat(3, n -> byHand())).request(5);
    inner(2).sendNext(30).expectNoMessage(A_WHILE);
    inner(1).sendNext(20).sendComplete();
    sink.expectNoMessage(A_WHILE);
    assertThat(inners).hasSize(3);
    inner(0).sendNext(10).sendComplete();
    sink.expectNext(10, 20, 30);
    inner(3).sendNext(40);
    inner(4).sendError(boom);
    sink.expectError(boom);
    assertAllStopped();
    assertThat(discarded).containsExactly(40);
  }

  // flatMapMerge

  @Test
  void mergeRunsNoMoreSourcesThanItsBreadth() {
    var sink = probe(Source.range(1, 3).flatMapMerge(2, n -> byHand())).expectNoMessage(A_WHILE);
    assertThat(inners).isEmpty();
    sink.request(9);
    inner(1).sendNext(20);
    inner(0).sendNext(10);
    sink.expectNext(20, 10);
    assertThat(inners).hasSize(2);
    inner(0).sendComplete();
    inner(2).sendNext(30).sendComplete();
    inner(1).sendComplete();
    sink.expectNext(30).expectComplete();
  }

  @Test
  void mergeDoesNotLetAnEndlessSourceStarveAnother() {
    var source = Source.range(1, 2).flatMapMerge(2, Source::repeat).take(200);
    assertThat(run(source)).contains(1, 2);
  }

  @Test
  void mergeHoldsOneElementForEachSource() {
    var sink = probe(Source.range(1, 9).flatMapMerge(3, Source::repeat));
    sink.requestNext();
    sink.expectNoMessage(A_WHILE).cancel();
    assertAllStopped();
    assertThat(discarded).containsExactlyInAnyOrder(1, 2, 3);
  }

  // switchMap

  @Test
  void switchCancelsThePreviousSourceAndDiscardsItsElement() throws Exception {
    var stream = drive(in -> in.switchMap(n -> byHand()));
    stream.in().sendNext(1);
    inner(0).sendNext(10);
    stream.out().requestNext(10);
    inner(0).sendNext(11);
    simulation.runUntilIdle();
    stream.in().sendNext(2).sendComplete();
    assertThat(inner(0).expectCancellation()).isInstanceOf(NonFailureCancellation.class);
    inner(1).sendNext(20).sendComplete();
    stream.out().expectNoMessage(A_WHILE).requestNext(20).expectComplete();
    assertThat(discarded).containsExactly(11);
  }
}
