package dev.weir.bench;

import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/** A cost that a benchmark reports. Less is better. */
enum Metric {
  TIME("", "ns per "),
  ALLOCATED("gc.alloc.rate.norm", "bytes per "),
  WALL_TIME("", "ms"),
  KEPT("bytes", "bytes"),
  CPU("cpuMicrosPerSecond", "µs a second"),
  BOUNDARY_P50("boundaryP50", "µs"),
  BOUNDARY_P99("boundaryP99", "µs"),
  ENTRY_P50("entryP50", "µs"),
  ENTRY_P99("entryP99", "µs");

  /** JMH's name for it; empty for the benchmark's own score. */
  private final String counter;

  private final String unit;

  Metric(String counter, String unit) {
    this.counter = counter;
    this.unit = unit;
  }

  /** Leaves out an iteration for which JMH has no figure, as happens with allocation. */
  List<Double> of(List<IterationResult> iterations) {
    List<Double> scores = new ArrayList<>();
    for (IterationResult iteration : iterations) {
      Result<?> result =
          counter.isEmpty()
              ? iteration.getPrimaryResult()
              : iteration.getSecondaryResults().get(counter);
      if (result != null) {
        scores.add(result.getScore());
      }
    }
    if (scores.isEmpty()) {
      throw new IllegalStateException("No iteration reported " + counter);
    }
    return scores;
  }

  String unit(Row row) {
    return this == TIME || this == ALLOCATED ? unit + row.unitOfWork() : unit;
  }
}
