package dev.weir.tests.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.BufferOverflowException;
import dev.weir.DelayOverflowStrategy;
import dev.weir.DelayStrategy;
import dev.weir.OverflowStrategy;
import dev.weir.graph.Attributes;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class DelayTest extends TimingTest {
  private static Source<Integer, ?> delayFour(int last, DelayOverflowStrategy strategy) {
    return Source.range(1, last)
        .delay(ms(30), strategy)
        .addAttributes(Attributes.inputBuffer(4, 4));
  }

  @Test
  void eachElementOfEachBurstLeavesAfterExactlyTheDelay() {
    List<Duration> stays =
        run(
            at(0, 10, 20, 30, 40, 50, 60, 70)
                .mapConcat(time -> Collections.nCopies(1_000, simulation.elapsed()))
                .delay(ms(50), DelayOverflowStrategy.fail())
                .addAttributes(Attributes.inputBuffer(10_000, 10_000))
                .map(arrival -> simulation.elapsed().minus(arrival)));
    assertThat(stays).hasSize(8_000).containsOnly(ms(50));
  }

  @Test
  void aFullDelayDropsOrFailsAsItsStrategySays() {
    assertThat(run(delayFour(9, DelayOverflowStrategy.dropHead()))).containsExactly(6, 7, 8, 9);
    assertThat(discarded).isEqualTo(numbers(1, 5));
    assertThat(run(delayFour(9, DelayOverflowStrategy.dropTail()))).containsExactly(1, 2, 3, 9);
    assertThat(run(delayFour(9, DelayOverflowStrategy.dropBuffer()))).containsExactly(9);
    assertThat(run(delayFour(9, DelayOverflowStrategy.dropNew()))).containsExactly(1, 2, 3, 4);
    assertThat(failureOf(delayFour(9, DelayOverflowStrategy.fail())))
        .isInstanceOf(BufferOverflowException.class)
        .hasMessageContaining("delay, which holds at most 4");
  }

  @Test
  void aFullDelayBackpressures() {
    assertThat(timeline(delayFour(6, DelayOverflowStrategy.backpressure())))
        .isEqualTo("1@30 2@30 3@30 4@30 5@60 6@60");
  }

  @Test
  void aFullDelayEmitsEarly() {
    assertThat(timeline(delayFour(6, DelayOverflowStrategy.emitEarly())))
        .isEqualTo("1@0 2@0 3@30 4@30 5@30 6@30");
    assertThat(run(slowly(delayFour(20, DelayOverflowStrategy.emitEarly()))))
        .isEqualTo(numbers(1, 20));
  }

  @Test
  void anElementThatIsDueMakesRoomEvenIfItsTimerHasNotFiredYet() {
    explore(
        40,
        ignored -> {
          var source =
              at(0, 10, 20, 30)
                  .delay(ms(10), DelayOverflowStrategy.fail())
                  .addAttributes(Attributes.inputBuffer(1, 1));
          assertThat(timeline(source)).isEqualTo("0@10 10@20 20@30 30@40");
        });
  }

  @Test
  void aLinearDelayGrowsToItsLimitAndFallsBackWithoutOvertaking() {
    var source =
        at(10, 20, 30, 40, 100)
            .delayWith(
                () -> DelayStrategy.linearIncreasingDelay(ms(20), n -> n != 40, ms(10), ms(60)),
                DelayOverflowStrategy.backpressure());
    assertThat(timeline(source)).isEqualTo("10@40 20@70 30@90 40@90 100@130");
  }

  @Test
  void aRestartMakesANewStrategyAndKeepsTheBuffer() {
    var source =
        Source.range(1, 6)
            .delayWith(
                () -> DelayStrategy.linearIncreasingDelay(ms(10), n -> failOn(3, n) > 0),
                DelayOverflowStrategy.backpressure());
    assertThat(timeline(source.addAttributes(RESTART))).isEqualTo("1@10 2@20 4@20 5@20 6@30");
    assertThat(discarded).containsExactly(3);
  }

  @Test
  void anInitialDelayHoldsBackOnlyTheStart() {
    assertThat(timeline(Source.range(1, 2).initialDelay(ms(50)))).isEqualTo("1@50 2@50");
    assertThat(timeline(Source.range(1, 2).initialDelay(Duration.ZERO))).isEqualTo("1@50 2@50");
  }

  @Test
  void nothingIsLost() {
    List<DelayOverflowStrategy> strategies = new ArrayList<>(List.of(OverflowStrategy.values()));
    strategies.add(DelayOverflowStrategy.emitEarly());
    account(
        (each, source) ->
            source
                .delayWith(
                    () -> n -> unreliably(each, ms(n % 5 * 10L)),
                    strategies.get(each.simulation().random().nextInt(strategies.size())))
                .addAttributes(Attributes.inputBuffer(3, 3)));
  }
}
