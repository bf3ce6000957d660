package dev.weir.tests.timing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.DelayStrategy;
import dev.weir.OverflowStrategy;
import dev.weir.ThrottleMode;
import dev.weir.stream.Source;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class BadArgumentsTest {
  private static final Source<Integer, ?> SOURCE = Source.single(1);
  private static final Duration SECOND = Duration.ofSeconds(1);
  private static final Duration NEGATIVE = SECOND.negated();

  private static void refuses(String parameter, Runnable blueprint) {
    assertThatThrownBy(blueprint::run)
        .isInstanceOfAny(IllegalArgumentException.class, NullPointerException.class)
        .hasMessageContaining(parameter + " must");
  }

  @Test
  void asyncOperatorsNameTheParameter() {
    refuses("parallelism", () -> SOURCE.mapAsync(0, TimingTest::done));
    refuses("function", () -> SOURCE.mapAsyncUnordered(1, null));
    refuses("parallelism", () -> SOURCE.mapAsyncPartitioned(0, n -> n, (n, p) -> null));
    refuses("partitioner", () -> SOURCE.mapAsyncPartitionedUnordered(1, null, (n, p) -> null));
    refuses("parallelism", () -> SOURCE.mapBlocking(-1, n -> n));
    refuses("zero", () -> SOURCE.foldAsync(null, (sum, n) -> null));
    refuses("function", () -> SOURCE.scanAsync(0, null));
  }

  @Test
  void rateOperatorsNameTheParameter() {
    refuses("size", () -> SOURCE.buffer(0, OverflowStrategy.fail()));
    refuses("overflowStrategy", () -> SOURCE.buffer(1, null));
    refuses("elements", () -> SOURCE.throttle(0, SECOND));
    refuses("per", () -> SOURCE.throttle(1, Duration.ZERO));
    refuses("cost", () -> SOURCE.throttle(-1, SECOND, n -> n));
    refuses("maximumBurst", () -> SOURCE.throttle(1, SECOND, -1, ThrottleMode.shaping()));
    refuses("max", () -> SOURCE.batch(0, n -> n, Integer::sum));
    refuses("aggregate", () -> SOURCE.conflate(null));
    refuses("expander", () -> SOURCE.expand(null));
    refuses("initial", () -> SOURCE.extrapolate(n -> null, null));
  }

  @Test
  void timeOperatorsNameTheParameter() {
    refuses("timeout", () -> SOURCE.idleTimeout(Duration.ZERO));
    refuses("duration", () -> SOURCE.takeWithin(NEGATIVE));
    refuses("delay", () -> SOURCE.delay(NEGATIVE, OverflowStrategy.fail()));
    refuses("overflowStrategy", () -> SOURCE.delay(SECOND, null));
    refuses("maxIdle", () -> SOURCE.keepAlive(Duration.ZERO, () -> 0));
    refuses("maxNumber", () -> SOURCE.groupedWithin(0, SECOND));
    refuses("period", () -> SOURCE.groupedWithin(1, null));
    refuses("maxWeight", () -> SOURCE.groupedWeightedWithin(0, n -> 1L, SECOND));
    refuses(
        "maxDelay", () -> DelayStrategy.linearIncreasingDelay(SECOND, n -> true, SECOND, NEGATIVE));
  }
}
