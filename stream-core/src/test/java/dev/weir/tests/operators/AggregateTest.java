package dev.weir.tests.operators;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.stream.Flow;
import dev.weir.stream.Source;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AggregateTest extends StreamTest {
  private static final Source<Integer, NotUsed> FIVE = Source.range(1, 5);
  private static final Source<Integer, NotUsed> NONE = Source.empty();

  private int sumExceptThree(int sum, int n) {
    return sum + failOn(3, n);
  }

  private String shown(Source<?, ?> source) {
    return run(source).toString();
  }

  @Test
  void scanEmitsZeroFirstEvenIfThereIsNothingElse() {
    assertThat(run(FIVE.scan(0, Integer::sum))).containsExactly(0, 1, 3, 6, 10, 15);
    probe(NONE.scan(7, Integer::sum))
        .expectNoMessage(Duration.ofSeconds(1))
        .requestNext(7)
        .expectComplete();
  }

  @Test
  void foldsWaitForDemand() {
    probe(FIVE.fold(0, Integer::sum))
        .expectNoMessage(Duration.ofSeconds(1))
        .requestNext(15)
        .expectComplete();
    probe(FIVE.reduce(Integer::sum))
        .expectNoMessage(Duration.ofSeconds(1))
        .requestNext(15)
        .expectComplete();
    assertThat(run(NONE.fold(7, Integer::sum))).containsExactly(7);
    assertThat(failureOf(NONE.reduce(Integer::sum)))
        .isInstanceOf(NoSuchElementException.class)
        .hasMessageContaining("reduce");
  }

  @Test
  void foldWhileAsksAfterEachElement() {
    assertThat(run(Source.repeat(2).foldWhile(0, sum -> sum < 5, Integer::sum))).containsExactly(6);
    assertThat(run(FIVE.foldWhile(100, sum -> false, Integer::sum))).containsExactly(101);
    assertThat(run(NONE.foldWhile(100, sum -> false, Integer::sum))).containsExactly(100);
    assertThat(
            run(FIVE.foldWhile(0, sum -> failOn(3, sum) < 9, Integer::sum).withAttributes(RESUME)))
        .containsExactly(10);
    assertThat(discarded).isEmpty();
  }

  @Test
  void resumingKeepsTheResultAndRestartingForgetsIt() {
    for (Source<Integer, NotUsed> sum :
        List.of(
            FIVE.fold(0, this::sumExceptThree),
            FIVE.foldWhile(0, any -> true, this::sumExceptThree),
            FIVE.reduce(this::sumExceptThree))) {
      assertThat(run(sum.withAttributes(RESUME))).containsExactly(12);
      assertThat(run(sum.withAttributes(RESTART))).containsExactly(9);
      assertThat(failureOf(sum)).isSameAs(boom);
    }
    var scan = FIVE.scan(0, this::sumExceptThree);
    assertThat(run(scan.withAttributes(RESUME))).containsExactly(0, 1, 3, 7, 12);
    assertThat(run(scan.withAttributes(RESTART))).containsExactly(0, 1, 3, 0, 4, 9);
  }

  @Test
  void groupsBySizeAndByWeight() {
    assertThat(shown(FIVE.grouped(2))).isEqualTo("[[1, 2], [3, 4], [5]]");
    assertThat(shown(FIVE.grouped(Integer.MAX_VALUE))).isEqualTo("[[1, 2, 3, 4, 5]]");
    assertThat(run(NONE.grouped(2))).isEmpty();
    assertThat(shown(FIVE.groupedWeighted(4, n -> (long) n))).isEqualTo("[[1, 2, 3], [4], [5]]");
    assertThat(shown(FIVE.groupedWeighted(4, n -> 0L))).isEqualTo("[[1, 2, 3, 4, 5]]");
    assertThat(failureOf(FIVE.groupedWeighted(4, n -> -1L))).hasMessageContaining("negative");
  }

  @Test
  void groupsNeighboursWithEqualKeys() {
    assertThat(shown(FIVE.groupedAdjacentBy(n -> n / 2 % 2))).isEqualTo("[[1], [2, 3], [4, 5]]");
    assertThat(shown(FIVE.groupedAdjacentByWeighted(n -> 1, 6, n -> (long) n)))
        .isEqualTo("[[1, 2, 3], [4], [5]]");
    assertThat(shown(FIVE.groupedAdjacentByWeighted(n -> 1, 2, n -> n == 2 ? 5L : 0L)))
        .isEqualTo("[[1], [2], [3, 4, 5]]");
    assertThat(failureOf(FIVE.groupedAdjacentBy(n -> null))).hasMessage("A key must not be null");
  }

  @Test
  void aRestartDiscardsTheUnfinishedGroup() {
    var weighted = FIVE.groupedWeighted(4, n -> (long) failOn(2, n));
    assertThat(shown(weighted.withAttributes(RESTART))).isEqualTo("[[3, 4], [5]]");
    assertThat(discarded).containsExactly(2, 1);
    assertThat(shown(weighted.withAttributes(RESUME))).isEqualTo("[[1, 3], [4], [5]]");
  }

  @Test
  void aShortWindowComesLastIfItHasSomethingNew() {
    assertThat(shown(FIVE.sliding(3, 1))).isEqualTo("[[1, 2, 3], [2, 3, 4], [3, 4, 5]]");
    assertThat(shown(FIVE.sliding(4, 2))).isEqualTo("[[1, 2, 3, 4], [3, 4, 5]]");
    assertThat(shown(FIVE.sliding(9, 1))).isEqualTo("[[1, 2, 3, 4, 5]]");
    assertThat(shown(FIVE.sliding(2, 4))).isEqualTo("[[1, 2], [5]]");
    assertThat(shown(FIVE.sliding(2, 5))).isEqualTo("[[1, 2]]");
    assertThat(run(NONE.sliding(2, 1))).isEmpty();
    assertThat(discarded).isEmpty();
  }

  @Test
  void slidingDiscardsOnlyWhatWasInNoWindow() {
    assertThat(failureOf(FIVE.map(n -> failOn(5, n)).sliding(3, 2))).isSameAs(boom);
    assertThat(discarded).containsExactlyInAnyOrder(4, 5);
  }

  @Test
  void everyElementIsAccountedFor() {
    var numbers = Flow.of(Integer.class);
    for (Flow<Integer, List<Integer>, NotUsed> flow :
        List.of(
            numbers.grouped(3),
            numbers.sliding(3, 3),
            numbers.groupedWeighted(9, n -> (long) failOn(2, n)).withAttributes(RESTART),
            numbers.groupedAdjacentBy(n -> failOn(6, n) / 4).withAttributes(RESTART),
            numbers.groupedAdjacentByWeighted(n -> n / 5, 12, n -> (long) failOn(22, n)),
            numbers
                .grouped(1)
                .reduce(
                    (all, one) ->
                        Stream.concat(all.stream(), failOn(List.of(7), one).stream()).toList())
                .withAttributes(RESTART))) {
      Accounting.check(mode, 60, check -> check.source().via(flow));
    }
  }
}
