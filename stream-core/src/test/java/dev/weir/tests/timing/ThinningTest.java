package dev.weir.tests.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.weir.Pair;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

/** {@code debounce} and {@code sample}. */
class ThinningTest extends TimingTest {
  private final List<Flow<Integer, Integer, ?>> both =
      List.of(Flow.of(Integer.class).debounce(ms(100)), Flow.of(Integer.class).sample(ms(100)));

  @Test
  void debounceEmitsAfterEachQuietSpellAndAtTheEnd() {
    assertThat(timeline(at(0, 50, 120, 300, 400, 410).debounce(ms(100))))
        .isEqualTo("120@220 300@400 410@410");
  }

  @Test
  void sampleEmitsTheLastOfEachPeriodThatHasOneAndAtTheEnd() {
    assertThat(timeline(at(10, 50, 120, 450, 460, 510).sample(ms(100))))
        .isEqualTo("50@100 120@200 460@500 510@510");
  }

  @Test
  void debounceAgreesWithItsDefinitionOnRandomTimes() {
    agrees(both.get(0), time -> time + 100);
  }

  @Test
  void sampleAgreesWithItsDefinitionOnRandomTimes() {
    agrees(both.get(1), time -> (time / 100 + 1) * 100);
  }

  /** An element is emitted when it is due, unless the next comes before that. */
  private void agrees(Flow<Integer, Integer, ?> operator, IntUnaryOperator due) {
    explore(
        RUNS,
        each -> {
          var random = each.random().ints(12, 0, 100).map(n -> 10 * n + 5).boxed().toList();
          Integer[] times = new TreeSet<>(random).toArray(Integer[]::new);
          List<String> expected = new ArrayList<>();
          for (int i = 0; i < times.length; i++) {
            if (i == times.length - 1) {
              expected.add(times[i] + "@" + times[i]);
            } else if (due.applyAsInt(times[i]) <= times[i + 1]) {
              expected.add(times[i] + "@" + due.applyAsInt(times[i]));
            }
          }
          assertThat(timeline(at(times).via(operator))).isEqualTo(String.join(" ", expected));
          assertThat(discarded).isEmpty();
        });
  }

  @Test
  void withoutDemandTheNewestThatWasDueWaitsAndTheOthersAreDiscarded() {
    for (var operator : both) {
      discarded.clear();
      var ends = probes(operator);
      for (int n = 1; n <= 3; n++) {
        ends.first().sendNext(n);
        simulation.advance(ms(200));
      }
      ends.first().sendNext(4).sendComplete();
      ends.second().expectNoMessage().request(2).expectNext(3, 4).expectComplete();
      assertThat(discarded).containsExactly(1, 2);
    }
  }

  @Test
  void aFailureOrACancellationDiscardsWhatIsHeld() {
    for (var operator : both) {
      for (boolean fails : List.of(true, false)) {
        discarded.clear();
        var ends = probes(operator);
        ends.first().sendNext(1);
        simulation.advance(ms(200));
        ends.first().sendNext(2);
        simulation.runUntilIdle();
        if (fails) {
          ends.first().sendError(boom);
          ends.second().expectError(boom);
        } else {
          ends.second().cancel();
          ends.first().expectCancellation();
        }
        simulation.runUntilIdle();
        assertThat(discarded).containsExactly(1, 2);
      }
    }
  }

  private Pair<TestSource.Probe<Integer>, TestSink.Probe<Integer>> probes(
      Flow<Integer, Integer, ?> operator) {
    return TestSource.<Integer>create()
        .via(operator)
        .toMat(TestSink.<Integer>create(), Keep.both())
        .run(materializer);
  }

  @Test
  void aBurstGivesItsLastElementAndNothingGivesNothing() {
    for (var operator : both) {
      assertThat(run(Source.range(1, 5_000).via(operator))).containsExactly(5_000);
      assertThat(run(Source.<Integer>empty().via(operator))).isEmpty();
    }
  }

  @Test
  void theTimeMustBePositive() {
    assertThatIllegalArgumentException().isThrownBy(() -> at().debounce(ms(0)));
    assertThatIllegalArgumentException().isThrownBy(() -> at().sample(ms(-1)));
  }
}
