package dev.weir.tests.graphs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.SourceShape;
import dev.weir.stream.GraphDSL;
import dev.weir.stream.Interleave;
import dev.weir.stream.Keep;
import dev.weir.stream.Merge;
import dev.weir.stream.MergeLatest;
import dev.weir.stream.MergePrioritized;
import dev.weir.stream.MergeSequence;
import dev.weir.stream.OrElse;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.StreamTest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CombineTest extends StreamTest {
  private final Source<Integer, NotUsed> few = Source.range(1, 3);
  private final Source<Integer, NotUsed> many = Source.range(11, 15);

  @Test
  void concatenatesAndPrepends() {
    assertThat(run(few.concat(many))).containsExactly(1, 2, 3, 11, 12, 13, 14, 15);
    assertThat(run(few.concatLazy(many))).isEqualTo(run(few.concat(many)));
    assertThat(run(many.prepend(few))).isEqualTo(run(few.concat(many)));
    assertThat(run(many.prependLazy(few))).isEqualTo(run(few.concat(many)));
    assertThat(run(few.concatAllLazy(Source.empty(), Source.single(9), few)))
        .containsExactly(1, 2, 3, 9, 1, 2, 3);
    assertThat(run(few.concatAllLazy())).containsExactly(1, 2, 3);
  }

  @Test
  void onlyTheEagerConcatReadsAhead() {
    List<Integer> read = new ArrayList<>();
    probe(few.concatLazy(many.filter(read::add)))
        .request(3)
        .expectNext(1, 2, 3)
        .expectNoMessage(Rig.A_WHILE);
    assertThat(read).isEmpty();
    var sink = probe(few.concat(many.filter(read::add))).expectNoMessage(Rig.A_WHILE);
    assertThat(read).containsExactly(11);
    sink.cancel();
    simulation.runUntilIdle();
    assertThat(discarded).containsExactlyInAnyOrder(1, 11);
  }

  @Test
  void aFailureDoesNotWaitForItsTurn() {
    assertThat(failureOf(Source.never().concat(Source.failed(boom)))).isSameAs(boom);
    assertThat(failureOf(Source.never().orElse(Source.failed(boom)))).isSameAs(boom);
  }

  @Test
  void tenThousandChainedConcats() {
    Source<Integer, NotUsed> appended = Source.single(0);
    Source<Integer, NotUsed> nested = Source.single(10_000);
    for (int i = 1; i <= 10_000; i++) {
      appended = appended.concat(Source.single(i));
      // An element passes every concat around it, so few of them keep the test quick.
      nested =
          (i % 100 == 0 ? Source.single(10_000 - i) : Source.<Integer>empty()).concatLazy(nested);
    }
    assertThat(run(appended)).isEqualTo(numbers(0, 10_000));
    assertThat(run(nested)).isEqualTo(run(Source.range(0, 10_000, 100)));
  }

  @Test
  void orElseTakesTheSecondOnlyAfterAnEmptyFirst() {
    assertThat(run(Source.<Integer>empty().orElse(few))).containsExactly(1, 2, 3);
    var rig = Rig.around(OrElse.create(), materializer);
    rig.out().request(2);
    rig.in(0).sendNext(1);
    rig.in(1).expectCancellation();
    rig.in(0).sendComplete();
    rig.out().expectNext(1).expectComplete();
  }

  @Test
  void interleaves() {
    assertThat(run(few.interleave(many, 2))).containsExactly(1, 2, 11, 12, 3, 13, 14, 15);
    assertThat(run(few.interleaveAll(List.of(many, Source.single(21)), 2, false)))
        .containsExactly(1, 2, 11, 12, 21, 3, 13, 14, 15);
    var rig = Rig.around(Interleave.create(2, 2, true), materializer);
    rig.in(1).sendNext(11).sendComplete();
    rig.out().request(9);
    rig.in(0).sendNext(1).sendNext(2).expectCancellation();
    rig.out().expectNext(1, 2, 11).expectComplete();
  }

  @Test
  void mergeIsFairAndKeepsEachOrder() {
    List<Integer> merged = run(few.merge(many));
    assertThat(merged).hasSize(8).containsSubsequence(1, 2, 3).containsSubsequence(numbers(11, 15));
    assertThat(run(Source.repeat(0).mergeAll(List.of(few, many), false).take(30))).contains(3, 15);
  }

  @Test
  void anEagerMergeDeliversWhatWaitsAndCompletes() {
    var rig = Rig.around(Merge.create(2, true), materializer);
    rig.in(0).sendNext(1);
    simulation.runUntilIdle();
    rig.in(1).sendNext(2).sendComplete();
    rig.in(0).expectCancellation();
    rig.out().request(2).expectNext(1, 2).expectComplete();
    assertThat(run(Source.never().merge(Source.empty(), true))).isEmpty();
  }

  @Test
  void thePreferredStreamGoesFirst() {
    assertThat(slowly(few.mergePreferred(many, true, false), 8))
        .containsExactly(1, 2, 3, 11, 12, 13, 14, 15);
    assertThat(slowly(few.mergePreferred(many, false, false), 8))
        .containsExactly(11, 12, 13, 14, 15, 1, 2, 3);
  }

  @Test
  void prioritiesSetTheShares() {
    var two = run(Source.repeat(1).mergePrioritized(Source.repeat(0), 9, 1, false).take(2_000));
    assertThat(Collections.frequency(two, 1)).isBetween(1_720, 1_880);
    var rig = Rig.around(MergePrioritized.create(new int[] {4, 7, 1}), materializer);
    int[] counts = new int[3];
    numbers(0, 2).forEach(i -> rig.in(i).sendNext(i));
    for (int i = 0; i < 2_400; i++) {
      simulation.runUntilIdle();
      int winner = rig.out().requestNext();
      counts[winner]++;
      rig.in(winner).sendNext(winner);
    }
    assertThat(counts[0]).isBetween(700, 900);
    assertThat(counts[2]).isBetween(140, 260);
  }

  @Test
  void mergesSortedStreams() {
    var odd = Source.from(List.of("a", "ccc", "eeeee"));
    assertThat(
            run(
                odd.mergeSorted(
                    Source.from(List.of("bb", "CCC")), Comparator.comparing(String::length))))
        .containsExactly("a", "bb", "CCC", "ccc", "eeeee");
    assertThat(run(Source.<Integer>empty().mergeSorted(few, Comparator.naturalOrder())))
        .containsExactly(1, 2, 3);
    assertThat(failureOf(few.mergeSorted(many, (a, b) -> failOn(1, a) - b))).isSameAs(boom);
    assertThat(discarded).containsExactly(1, 11);
  }

  @Test
  void mergeLatestEmitsForEachElementAndBackpressures() {
    var rig = Rig.<Integer, List<Integer>>of(MergeLatest.create(2), materializer);
    rig.in(0).sendNext(1).sendNext(2);
    simulation.runUntilIdle();
    rig.in(1).sendNext(11).expectNoMessage(Rig.A_WHILE);
    rig.in(0).sendNext(3).sendComplete();
    rig.out().request(9).expectNext(List.of(2, 11)).expectNext(List.of(3, 11));
    rig.in(1).sendNext(12).sendComplete();
    rig.out().expectNext(List.of(3, 12)).expectComplete();
    assertThat(discarded).containsExactly(1);
    assertThat(run(few.mergeLatest(Source.never(), true))).isEmpty();
    assertThat(discarded).containsExactly(1, 1, 2, 3);
  }

  @Test
  void mergeSequenceRestoresTheOrder() {
    var rig = Rig.around(MergeSequence.<Integer>create(n -> (long) n), materializer);
    rig.out().request(9);
    rig.in(0).sendNext(1);
    rig.in(1).sendNext(0).sendNext(3).sendComplete();
    rig.in(0).sendNext(2).sendComplete();
    rig.out().expectNext(0, 1, 2, 3).expectComplete();
  }

  @Test
  void mergeSequenceNamesAGapAndARepeat() {
    var gap = Rig.around(MergeSequence.<Integer>create(n -> (long) n), materializer);
    gap.in(0).sendComplete();
    gap.in(1).sendNext(5);
    assertThat(gap.out().expectError()).hasMessageContainingAll("0 is missing", "5");
    var repeat =
        Rig.around(
            MergeSequence.<Integer>create(n -> (long) failOn(7, n)).withAttributes(RESUME),
            materializer);
    repeat.out().request(2);
    repeat.in(0).sendNext(7).sendNext(0);
    repeat.out().expectNext(0);
    repeat.in(1).sendNext(0);
    assertThat(repeat.out().expectError())
        .hasMessageContainingAll("MergeSequence.in1", "has come before");
    assertThat(discarded).containsExactly(5, 7, 0);
  }

  @Test
  void everyMatFormKeepsTheOtherValueAndItsBehaviour() {
    Source<Integer, String> other = many.mapMaterializedValue(none -> "other");
    Comparator<Integer> order = Comparator.naturalOrder();
    List<Pair<Source<?, String>, Source<?, ?>>> forms =
        List.of(
            Pair.create(few.concatMat(other, Keep.right()), few.concat(other)),
            Pair.create(few.concatLazyMat(other, Keep.right()), few.concatLazy(other)),
            Pair.create(few.prependMat(other, Keep.right()), few.prepend(other)),
            Pair.create(few.prependLazyMat(other, Keep.right()), few.prependLazy(other)),
            Pair.create(few.orElseMat(other, Keep.right()), few.orElse(other)),
            Pair.create(few.interleaveMat(other, 2, Keep.right()), few.interleave(other, 2)),
            Pair.create(
                few.interleaveMat(other, 2, true, Keep.right()), few.interleave(other, 2, true)),
            Pair.create(few.mergeMat(other, Keep.right()), few.merge(other)),
            Pair.create(few.mergeMat(other, Keep.right(), true), few.merge(other, true)),
            Pair.create(
                few.mergePreferredMat(other, true, false, Keep.right()),
                few.mergePreferred(other, true, false)),
            Pair.create(
                few.mergePrioritizedMat(other, 1, 1 << 30, false, Keep.right()),
                few.mergePrioritized(other, 1, 1 << 30, false)),
            Pair.create(
                few.mergeSortedMat(other, order, Keep.right()), few.mergeSorted(other, order)),
            Pair.create(
                few.mergeLatestMat(other, false, Keep.right()), few.mergeLatest(other, false)),
            Pair.create(few.zipMat(other, Keep.right()), few.zip(other)),
            Pair.create(few.zipAllMat(other, 0, 0, Keep.right()), few.zipAll(other, 0, 0)),
            Pair.create(
                few.zipWithMat(other, Integer::sum, Keep.right()),
                few.zipWith(other, Integer::sum)),
            Pair.create(few.zipLatestMat(other, Keep.right()), few.zipLatest(other)),
            Pair.create(
                few.zipLatestWithMat(other, Integer::sum, Keep.right()),
                few.zipLatestWith(other, Integer::sum)),
            Pair.create(
                few.zipLatestWithMat(other, false, Integer::sum, Keep.right()),
                few.zipLatestWith(other, false, Integer::sum)));
    for (var form : forms) {
      assertThat(form.first().to(Sink.ignore()).run(materializer)).isEqualTo("other");
      assertThat(run(form.first())).isNotEmpty().isEqualTo(run(form.second()));
    }
  }

  @Test
  void badArgumentsAreNamed() {
    assertThatThrownBy(() -> few.concat(null)).hasMessage("other must not be null");
    assertThatThrownBy(() -> few.mergeAll(Arrays.asList(few, null), false))
        .hasMessage("others[1] must not be null");
    assertThatThrownBy(() -> few.interleave(many, 0)).hasMessageContaining("segmentSize");
    assertThatThrownBy(() -> few.mergePrioritized(many, 1, 0, false))
        .hasMessageContaining("rightPriority");
    assertThatThrownBy(() -> few.zipWith(many, null)).hasMessage("function must not be null");
    assertThatThrownBy(() -> Merge.create(0)).hasMessageContaining("inputPorts");
    assertThatThrownBy(() -> MergePrioritized.create(new int[] {1, -1}))
        .hasMessageContaining("priorities[1]");
  }

  @Test
  void losesNothing() {
    for (boolean flag : List.of(false, true)) {
      Accounting.check(mode, 40, a -> a.source().mergeAll(List.of(a.source(), a.source()), flag));
      Accounting.check(mode, 40, a -> a.source().mergePreferred(a.source(), true, flag));
      Accounting.check(mode, 40, a -> a.source().mergePrioritized(a.source(), 2, 3, flag));
      Accounting.check(
          mode, 40, a -> a.source().interleaveAll(List.of(a.source(), a.source()), 3, flag));
    }
    Accounting.check(mode, 40, a -> a.source().concat(a.source()).prependLazy(a.source()));
    Accounting.check(
        mode,
        40,
        a ->
            Source.fromGraph(
                GraphDSL.create(
                    b -> {
                      var merge = b.add(MergeSequence.<Integer>create(n -> (long) n));
                      b.from(b.add(a.source()))
                          .toFanIn(merge)
                          .from(b.add(a.source()))
                          .toFanIn(merge);
                      return SourceShape.of(merge.out());
                    })));
    Accounting.check(mode, 40, a -> a.source().orElse(a.source()));
    Accounting.check(mode, 40, a -> a.source().mergeSorted(a.source(), Comparator.naturalOrder()));
  }

  /** Its lists repeat elements, which {@link Accounting} would count twice. */
  @Test
  void mergeLatestListsOrDiscardsEachElement() {
    explore(
        60,
        run -> {
          List<Object> accepted = new ArrayList<>();
          Set<Object> accounted = new HashSet<>();
          var left = Source.range(1, run.random().nextInt(9)).filter(accepted::add).async();
          var right = Source.range(11, 10 + run.random().nextInt(9)).filter(accepted::add).async();
          var sink =
              probe(left.mergeLatest(right, run.random().nextBoolean()).map(accounted::addAll));
          sink.request(1 + run.random().nextInt(9));
          if (run.random().nextBoolean()) {
            run.runUntilIdle();
          }
          sink.cancel();
          run.runUntilIdle();
          discarded.stream()
              .filter(List.class::isInstance)
              .forEach(list -> accounted.addAll((List<?>) list));
          var alone = discarded.stream().filter(Integer.class::isInstance);
          assertThat(Stream.concat(accounted.stream(), alone))
              .containsExactlyInAnyOrderElementsOf(accepted);
        });
  }

  /** Asks for each element only when every input has had the time to offer one. */
  private List<Integer> slowly(Source<Integer, ?> source, int count) {
    var sink = probe(source);
    List<Integer> elements = new ArrayList<>();
    while (elements.size() < count) {
      simulation.runUntilIdle();
      elements.add(sink.requestNext());
    }
    sink.expectComplete();
    return elements;
  }
}
