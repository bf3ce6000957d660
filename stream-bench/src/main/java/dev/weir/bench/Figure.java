package dev.weir.bench;

import java.util.List;

/** One cost, over all measured iterations of all forks. */
record Figure(double median, double lowest, double highest) {
  static Figure of(List<Double> samples) {
    double[] sorted = samples.stream().mapToDouble(sample -> sample).sorted().toArray();
    int last = sorted.length - 1;
    return new Figure((sorted[last / 2] + sorted[(last + 1) / 2]) / 2, sorted[0], sorted[last]);
  }

  /** The ratio of the medians, and the lowest and highest that two iterations give. */
  Figure over(Figure other) {
    return new Figure(median / other.median, lowest / other.highest, highest / other.lowest);
  }
}
