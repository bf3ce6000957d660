package dev.weir.tests.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.tests.comparison.weir.Blueprints;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimingTest {
  private static Op op(String name, int faultEvery) {
    Kind kind =
        Blueprints.kinds().stream().filter(k -> k.name().equals(name)).findFirst().orElseThrow();
    return new Op(kind, 0, 5, faultEvery, Decider.INHERITED, List.of());
  }

  @Test
  void aFailureCanOvertakeAtTheBoundaryInFrontOfAnAsyncFlow() {
    Op failing = op("unfold", 8);
    Op recover = op("recoverWithRetries", 0);
    assertThat(Timing.of(List.of(failing, recover, op("buffer", 0))).isComparable()).isTrue();
    assertThat(Timing.of(List.of(failing, recover, op("async", 0))).isComparable()).isFalse();
  }
}
