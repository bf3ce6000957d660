package dev.weir.tests.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.stream.Source;
import dev.weir.tests.support.Accounting;
import org.junit.jupiter.api.Test;

/** {@code withLatestFrom} and {@code takeUntilSignal}. */
class SecondStreamTest extends TimingTest {
  @Test
  void eachElementGetsTheLatestOfTheOtherAndTheFirstWaitsForOne() {
    assertThat(timeline(at(10, 50, 90, 200).withLatestFrom(at(30, 60, 70), (a, b) -> a + "/" + b)))
        .isEqualTo("10/30@30 50/30@50 90/70@90 200/70@200");
    assertThat(discarded).isEmpty();
  }

  @Test
  void theOtherIsReadWithoutDemand() {
    lateProbe(Source.range(1, 2).withLatestFrom(Source.range(1, 100), Integer::sum))
        .expectNext(101, 102)
        .expectComplete();
  }

  @Test
  void anEndlessOtherDoesNotStarveTheStreamAndIsCancelled() {
    assertThat(run(Source.range(0, 499).withLatestFrom(Source.repeat(1), Integer::sum)))
        .isEqualTo(numbers(1, 500));
  }

  @Test
  void eitherStreamEndsItByBeingEmptyOrFailing() {
    assertThat(run(Source.<Integer>empty().withLatestFrom(Source.<Integer>never(), Integer::sum)))
        .isEmpty();
    assertThat(run(Source.single(7).withLatestFrom(at(10).filter(n -> false), Integer::sum)))
        .isEmpty();
    assertThat(discarded).containsExactly(7);
    assertThat(
            failureOf(
                Source.<Integer>never().withLatestFrom(Source.<Integer>failed(boom), Integer::sum)))
        .isSameAs(boom);
  }

  @Test
  void aRestartDropsTheElementAndKeepsTheOther() {
    var sums = Source.range(1, 3).withLatestFrom(Source.single(10), (a, b) -> failOn(2, a) + b);
    assertThat(run(sums.addAttributes(RESTART))).containsExactly(11, 13);
    assertThat(discarded).containsExactly(2);
  }

  @Test
  void anElementOrACompletionIsTheSignal() {
    assertThat(timeline(at(10, 20, 40).takeUntilSignal(at(30, 100)))).isEqualTo("10@10 20@20");
    assertThat(simulation.elapsed()).isEqualTo(ms(30));
    assertThat(run(at(50, 70).takeUntilSignal(at(60).filter(n -> false)))).containsExactly(50);
    assertThat(run(Source.range(1, 3).takeUntilSignal(Source.never()))).containsExactly(1, 2, 3);
    assertThat(failureOf(Source.never().takeUntilSignal(Source.failed(boom)))).isSameAs(boom);
  }

  @Test
  void aSignalThatIsThereAlreadyLetsNothingPass() {
    assertThat(run(Source.repeat(1).takeUntilSignal(Source.single("stop")))).isEmpty();
    assertThat(run(Source.repeat(1).takeUntilSignal(Source.empty()))).isEmpty();
    assertThat(run(Source.repeat(1).takeUntilSignal(Source.completionStage(done(1))))).isEmpty();
  }

  @Test
  void theSignalIsHeardWithoutDemand() {
    probe(Source.repeat(1).takeUntilSignal(at(10))).expectComplete();
  }

  @Test
  void nothingIsLost() {
    account((each, source) -> source.takeUntilSignal(later(each)));
    account((each, source) -> source.withLatestFrom(later(each), (n, s) -> unreliably(each, n)));
  }

  private static Source<String, ?> later(Accounting each) {
    return Source.tick(ms(each.simulation().random().nextInt(60)), ms(5), "tick").take(9);
  }
}
