package dev.weir.tests.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Pair;
import dev.weir.function.Predicate;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class GroupingTest extends TimingTest {
  private Source<List<Integer>, ?> upToThree(
      Source<Integer, ?> source, Optional<Pair<Predicate<List<Integer>>, Duration>> timer) {
    return source.<List<Integer>, List<Integer>>aggregateWithBoundary(
        List::of,
        (list, n) -> Pair.create(plus(list, failOn(-1, n)), list.size() == 2),
        list -> list,
        timer);
  }

  @Test
  void aGroupEndsWhenItIsFullOrItsPeriodIsOver() {
    assertThat(timeline(at(10, 20, 30, 40, 129, 140, 150).groupedWithin(3, ms(100))))
        .isEqualTo("[10, 20, 30]@30 [40, 129]@130 [140, 150]@150");
  }

  @Test
  void emptyPeriodsGiveNoGroupAndKeepTheBeat() {
    assertThat(timeline(at(250, 260, 999).groupedWithin(9, ms(100))))
        .isEqualTo("[250, 260]@300 [999]@999");
  }

  @Test
  void anIdleStreamHasNoTimer() {
    var never = Source.<Integer>never().groupedWithin(9, ms(1));
    var result = never.runWith(Sink.ignore(), materializer);
    assertThatThrownBy(() -> await(result)).hasMessageContaining("Nothing more can happen");
    assertThat(simulation.elapsed()).isZero();
  }

  @Test
  void anOverdueGroupGrowsUntilThereIsDemand() {
    var sink = probe(at(10, 150, 900).groupedWithin(9, ms(100)));
    sink.expectNoMessage(ms(160)).requestNext(List.of(10, 150));
    assertThat(simulation.elapsed()).isEqualTo(ms(160));
  }

  private String byWeight(int maxNumber, Integer... weights) {
    var source = Source.from(List.of(weights));
    return run(source.groupedWeightedWithin(5, maxNumber, n -> (long) n, ms(100))).toString();
  }

  @Test
  void noGroupOfSeveralPassesItsWeightOrNumber() {
    assertThat(byWeight(9, 1, 2, 3, 9, 1, 4, 0, 1)).isEqualTo("[[1, 2], [3], [9], [1, 4], [0, 1]]");
    assertThat(byWeight(2, 0, 9, 0, 5, 0, 0, 0)).isEqualTo("[[0], [9], [0, 5], [0, 0], [0]]");
  }

  @Test
  void aHugeWeightDoesNotOverflowAndANegativeOneIsSupervised() {
    var source =
        Source.from(List.of(1L, -1L, Long.MAX_VALUE, 2L)).groupedWeightedWithin(5, n -> n, ms(1));
    assertThat(run(source.addAttributes(RESUME)))
        .containsExactly(List.of(1L), List.of(Long.MAX_VALUE), List.of(2L));
    assertThat(discarded).containsExactly(-1L);
  }

  @Test
  void aggregatesUpToEachBoundary() {
    assertThat(run(upToThree(Source.range(1, 7), Optional.empty())))
        .containsExactly(numbers(1, 3), numbers(4, 6), List.of(7));
    assertThat(run(upToThree(Source.empty(), Optional.empty()))).isEmpty();
  }

  @Test
  void aTimedCheckClosesAnAggregate() {
    var source =
        upToThree(at(10, 250, 450), Optional.of(Pair.create(list -> list.size() > 1, ms(100))));
    assertThat(timeline(source)).isEqualTo("[10, 250]@300 [450]@450");
  }

  @Test
  void anAggregateSurvivesAResumeButNotARestart() {
    var source = upToThree(Source.from(List.of(1, -1, 2)), Optional.empty());
    assertThat(run(source.addAttributes(RESUME))).containsExactly(List.of(1, 2));
    assertThat(run(source.addAttributes(RESTART))).containsExactly(List.of(2));
    assertThat(discarded).containsExactly(-1, -1, List.of(1));
  }

  @Test
  void nothingIsLost() {
    account((each, source) -> source.groupedWithin(4, ms(14)));
    account((each, s) -> s.groupedWeightedWithin(9, n -> unreliably(each, n % 11L), ms(14)));
    account(
        (each, source) ->
            source.<List<Integer>, List<Integer>>aggregateWithBoundary(
                () -> unreliably(each, List.of()),
                (list, n) -> Pair.create(plus(list, unreliably(each, n)), n % 5 == 0),
                list -> unreliably(each, list),
                Optional.of(Pair.create(list -> unreliably(each, list.size() > 1), ms(14)))));
  }
}
