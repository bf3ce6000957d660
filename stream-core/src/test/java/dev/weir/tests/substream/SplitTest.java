package dev.weir.tests.substream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.NonFailureCancellation;
import dev.weir.SubscriptionTimeoutException;
import dev.weir.graph.Attributes;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.stream.SubSource;
import dev.weir.testkit.TestSource;
import dev.weir.tests.support.Accounting;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class SplitTest extends SubstreamTestBase {
  private List<String> parts(SubSource<Integer, ?> substreams) {
    return run(substreams.fold("", (text, n) -> text + n).concatSubstreams());
  }

  @Test
  void cutsBeforeOrAfterTheElementAndMakesNoEmptySubstream() {
    var source = Source.range(1, 6);
    assertThat(parts(source.splitWhen(n -> n % 3 == 0))).containsExactly("12", "345", "6");
    assertThat(parts(source.splitWhen(n -> n % 3 == 1))).containsExactly("123", "456");
    assertThat(parts(source.splitAfter(n -> n % 3 == 0))).containsExactly("123", "456");
    assertThat(parts(source.take(3).splitAfter(n -> true))).containsExactly("1", "2", "3");
    assertThat(parts(source.take(3).splitWhen(n -> true))).containsExactly("1", "2", "3");
    assertThat(parts(Source.<Integer>empty().splitWhen(n -> true))).isEmpty();
  }

  @Test
  void concatenatedSubstreamsReadNothingAhead() {
    var sink = probe(traced("in", 9).splitAfter(n -> n % 2 == 0).concatSubstreams());
    sink.request(2).expectNext(1, 2).expectNoMessage(A_WHILE);
    assertThat(events).containsExactly("in1", "in2");
  }

  @Test
  void aThrowingPredicateFailsTheStreamAfterTheElementsBeforeIt() {
    probe(Source.range(1, 9).splitWhen(n -> failOn(4, n) == 2).concatSubstreams())
        .request(9)
        .expectNext(1, 2, 3)
        .expectError(boom);
    assertThat(discarded).containsExactly(4);
  }

  @Test
  void resumingSkipsTheElementOnWhichThePredicateThrows() {
    for (int culprit : List.of(1, 3, 4, 6)) {
      discarded.clear();
      var source = Source.range(1, 6).splitWhen(n -> failOn(culprit, n) % 3 == 0);
      assertThat(run(source.concatSubstreams().withAttributes(RESUME)))
          .isEqualTo(numbers(1, 6).stream().filter(n -> n != culprit).toList());
      assertThat(discarded).containsExactly(culprit);
    }
  }

  @Test
  void aSubstreamThatCancelsEndsTheStreamAfterItsOwnElements() throws Exception {
    var stream = drive(in -> in.splitWhen(n -> n == 5).take(2).grouped(9).mergeSubstreams());
    stream.out().request(1);
    assertThat(stream.in().sendNext(1).sendNext(2).expectCancellation())
        .isInstanceOf(NonFailureCancellation.class);
    stream.out().expectNext(List.of(1, 2)).expectComplete();
  }

  @Test
  void resumingDiscardsTheRestOfACancelledSubstream() {
    var source = Source.range(1, 7);
    assertThat(
            run(
                source
                    .splitWhen(n -> n % 3 == 0)
                    .take(1)
                    .concatSubstreams()
                    .withAttributes(RESUME)))
        .containsExactly(1, 3, 6);
    assertThat(discarded).containsExactly(2, 4, 5, 7);
    assertThat(
            run(
                source
                    .splitAfter(n -> n % 3 == 0)
                    .take(1)
                    .concatSubstreams()
                    .withAttributes(RESUME)))
        .containsExactly(1, 4, 7);
  }

  @Test
  void aFailedSinkCancelsUpstreamAndIsLoggedOnce() {
    TestSource.<Integer>create()
        .splitWhen(n -> n == 2)
        .to(Sink.<Integer>foreach(n -> failOn(2, n)))
        .run(materializer)
        .sendNext(1)
        .sendNext(2)
        .expectCancellationWithCause(boom);
    assertAllStopped();
    assertThat(log.failures()).containsExactly(boom);
  }

  private List<SubSource<Integer, ?>> inThrees() {
    var source = Source.range(1, 9);
    return List.of(source.splitWhen(n -> n % 3 == 1), source.splitAfter(n -> n % 3 == 0));
  }

  @Test
  void aTailThatFailsInAnotherRunFailsTheMergeUnlessItResumes() {
    for (var split : inThrees()) {
      var heads =
          split
              .prefixAndTail(1)
              .map(
                  record -> {
                    record.second().map(n -> failOn(5, n)).to(Sink.ignore()).run(materializer);
                    return record.first().get(0);
                  });
      probe(heads.concatSubstreams()).request(9).expectNext(1, 4).expectError(boom);
      assertThat(failureOf(heads.mergeSubstreams())).isSameAs(boom);
      assertThat(run(heads.concatSubstreams().withAttributes(RESUME))).containsExactly(1, 4, 7);
    }
  }

  @Test
  void aTailThatNobodyRunsFailsTheMergeUnlessItResumes() {
    var groups = Source.range(1, 9).groupBy(3, n -> (n - 1) / 3);
    for (var split : List.of(inThrees().get(0), inThrees().get(1), groups)) {
      var heads = split.prefixAndTail(1).map(record -> record.first().get(0)).mergeSubstreams();
      assertThat(failureOf(heads)).isInstanceOf(SubscriptionTimeoutException.class);
      discarded.clear();
      assertThat(run(heads.withAttributes(RESUME))).containsExactly(1, 4, 7);
      assertThat(discarded).containsExactly(2, 3, 5, 6, 8, 9);
    }
  }

  @Test
  void aTailThatFailsFailsTheMergeOfGroupsToo() {
    var heads =
        Source.range(1, 90)
            .groupBy(3, n -> n % 3)
            .prefixAndTail(1)
            .map(record -> record.second().runForeach(n -> failOn(5, n), materializer))
            .mergeSubstreams();
    assertThat(failureOf(heads)).isSameAs(boom);
    assertThat(run(heads.withAttributes(RESUME))).hasSize(3);
  }

  @Test
  void aSubstreamCannotRecoverTheRecordsThatItsFailureCutOff() {
    for (var split : inThrees()) {
      var recovered =
          split.map(n -> failOn(5, n)).recover(IllegalStateException.class, -1).concatSubstreams();
      probe(recovered).request(9).expectNext(1, 2, 3, 4, -1).expectError(boom);
    }
  }

  @Test
  void aFailedSubstreamFailsTheMerge() {
    var source = Source.range(1, 9).splitWhen(n -> n == 2).map(n -> failOn(3, n));
    assertThat(failureOf(source.mergeSubstreams())).isSameAs(boom);
    assertThat(failureOf(source.async().concatSubstreams())).isSameAs(boom);
  }

  @Test
  void substreamsDoNotPileUpBehindASlowConsumer() {
    var sink = probe(traced("in", 2000).splitAfter(n -> true).mergeSubstreams());
    sink.requestNext();
    sink.expectNoMessage(Duration.ofHours(1));
    assertThat(events).hasSize(1 + 1024);
  }

  @Test
  void everyElementIsAccountedFor() {
    Accounting.check(
        mode,
        150,
        run -> {
          var random = run.simulation().random();
          int length = 1 + random.nextInt(5);
          var split =
              random.nextBoolean()
                  ? run.source().splitWhen(n -> failOn(20, n) % length == 0)
                  : run.source().splitAfter(n -> failOn(20, n) % length == 0);
          var parts = split.take(random.nextInt(7)).grouped(2);
          return (random.nextBoolean() ? parts : parts.async())
              .mergeSubstreamsWithParallelism(1 + random.nextInt(3))
              .withAttributes(random.nextBoolean() ? RESUME : Attributes.none());
        });
  }

  @Test
  void refusesANullPredicate() {
    assertThatThrownBy(() -> Source.single(1).splitAfter(null))
        .hasMessage("predicate must not be null");
  }
}
