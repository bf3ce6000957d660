package dev.weir.bench;

import java.util.Objects;
import org.openjdk.jmh.results.IterationResult;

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

  double of(IterationResult iteration) {
    return counter.isEmpty()
        ? iteration.getPrimaryResult().getScore()
        : Objects.requireNonNull(iteration.getSecondaryResults().get(counter), counter).getScore();
  }

  String unit(Row row) {
    return this == TIME || this == ALLOCATED ? unit + row.unitOfWork() : unit;
  }
}
