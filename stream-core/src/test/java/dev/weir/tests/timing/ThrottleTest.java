package dev.weir.tests.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.RateExceededException;
import dev.weir.ThrottleMode;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ThrottleTest extends TimingTest {
  private static final Duration SECOND = Duration.ofSeconds(1);

  @Test
  void spreadsElementsEvenly() {
    assertThat(timeline(Source.range(1, 3).throttle(5, SECOND))).isEqualTo("1@0 2@200 3@400");
  }

  @Test
  void theDefaultBurstIsATenthOfASecondsWorth() {
    assertThat(timeline(Source.range(1, 5).throttle(30, SECOND)))
        .isEqualTo("1@0 2@0 3@0 4@33 5@66");
  }

  @Test
  void withoutABurstEvenTheFirstElementWaits() {
    assertThat(timeline(Source.range(1, 2).throttle(5, SECOND, 0, ThrottleMode.shaping())))
        .isEqualTo("1@200 2@400");
  }

  @Test
  void aPauseSavesUpNoMoreThanTheBurst() {
    var source = at(0, 5000, 5001, 5002, 5003).throttle(10, SECOND, 2, ThrottleMode.shaping());
    assertThat(timeline(source)).isEqualTo("0@0 5000@5000 5001@5001 5002@5100 5003@5200");
  }

  @Test
  void anElementMayCostMoreThanTheBurst() {
    assertThat(timeline(Source.range(0, 4).throttle(10, SECOND, n -> n)))
        .isEqualTo("0@0 1@0 2@200 3@500 4@900");
  }

  @Test
  void fiveHundredASecondHoldsInTheLongRun() {
    var source = Source.range(1, 5_005).throttle(500, SECOND, 5, ThrottleMode.shaping());
    assertThat(run(source)).hasSize(5_005);
    assertThat(simulation.elapsed()).isEqualTo(Duration.ofSeconds(10));
  }

  @Test
  void oneASecondHoldsForADay() {
    assertThat(run(Source.range(0, 86_400).throttle(1, SECOND))).hasSize(86_401);
    assertThat(simulation.elapsed()).isEqualTo(Duration.ofDays(1));
  }

  @Test
  void oneADayHoldsInTheLongRun() {
    assertThat(run(Source.range(0, 365).throttle(1, Duration.ofDays(1)))).hasSize(366);
    assertThat(simulation.elapsed()).isEqualTo(Duration.ofDays(365));
  }

  @Test
  void aRateOfLessThanANanosecondForEachTokenIsExact() {
    var source =
        Source.range(0, 30)
            .throttle(1_500_000_000, SECOND, 50_000_000, n -> 50_000_000, ThrottleMode.shaping());
    assertThat(run(source)).hasSize(31);
    assertThat(simulation.elapsed()).isEqualTo(SECOND);
  }

  @Test
  void aHugeCostDoesNotOverflowIntoNoWait() {
    var source = Source.single(1).throttle(1, Duration.ofDays(365), n -> Integer.MAX_VALUE);
    probe(source).request(1).expectNoMessage(Duration.ofDays(3650));
  }

  @Test
  void enforcingAllowsTheExactRateAndFailsPastIt() {
    var sink = probe(at(0, 100, 200, 299).throttle(10, SECOND, 1, ThrottleMode.enforcing()));
    assertThat(sink.request(9).expectNext(0, 100, 200).expectError())
        .isInstanceOf(RateExceededException.class)
        .hasMessageContaining("10 per PT1S");
    assertThat(discarded).containsExactly(299);
  }

  @Test
  void aNegativeCostIsSupervised() {
    var source = Source.from(List.of(1, -1, 2)).throttle(10, SECOND, n -> n);
    assertThat(run(source.addAttributes(RESUME))).containsExactly(1, 2);
    assertThat(failureOf(source)).hasMessageContaining("cost must not be negative");
  }

  @Test
  void nothingIsLost() {
    account((each, source) -> source.throttle(100, SECOND, n -> unreliably(each, n % 4)));
    account((each, source) -> source.throttle(100, SECOND, 9, ThrottleMode.enforcing()));
  }
}
