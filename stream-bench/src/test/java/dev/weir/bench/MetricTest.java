package dev.weir.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.ScalarResult;

class MetricTest {
  private static final String ALLOCATION = "gc.alloc.rate.norm";

  @SuppressWarnings("rawtypes") // JMH's signature.
  private static IterationResult reporting(String counter, double score) {
    return new IterationResult(null, null, null) {
      @Override
      public Map<String, Result> getSecondaryResults() {
        return Map.of(counter, new ScalarResult(counter, score, "", AggregationPolicy.AVG));
      }
    };
  }

  @Test
  void anIterationWithoutTheFigureIsLeftOut() {
    List<IterationResult> iterations = List.of(reporting("gc.count", 1), reporting(ALLOCATION, 24));

    assertThat(Metric.ALLOCATED.of(iterations)).containsExactly(24.0);
    assertThatThrownBy(() -> Metric.ALLOCATED.of(iterations.subList(0, 1)))
        .hasMessage("No iteration reported " + ALLOCATION);
  }
}
