package dev.weir.bench;

import java.util.List;
import java.util.Optional;

/**
 * Weir's cost on two rows that differ in one thing.
 *
 * @param limit how many times the first cost the second may be, or 0 for no limit
 */
record Growth(String change, Row before, Row after, double limit) {
  /** What two JVMs may differ by before a cost counts as worse than linear. */
  private static final double NOISE = 1.25;

  static final List<Growth> WITH_SIZE =
      List.of(
          new Growth("chain: 10 times the elements", Row.CHAIN, Row.CHAIN_LONG, NOISE),
          new Growth("async: 10 times the elements", Row.ASYNC, Row.ASYNC_LONG, NOISE),
          new Growth("10 to 100 maps", Row.MAPS_10, Row.MAPS_100, 10 * NOISE),
          new Growth("10 to 100 custom stages", Row.CUSTOM, Row.CUSTOM_100, 10 * NOISE),
          new Growth("100 to 1,000 producers", Row.PRODUCERS_100, Row.PRODUCERS_1000, NOISE),
          new Growth("100 to 10,000 producers", Row.PRODUCERS_100, Row.PRODUCERS_10000, 3),
          new Growth("100 to 1,000 consumers", Row.CONSUMERS_100, Row.CONSUMERS_1000, NOISE),
          new Growth("100 to 10,000 consumers", Row.CONSUMERS_100, Row.CONSUMERS_10000, 3));

  static final List<Growth> WITH_METRICS =
      List.of(
          new Growth("chain", Row.CHAIN, Row.CHAIN_METERED, 0),
          new Growth("async", Row.ASYNC, Row.ASYNC_METERED, 0),
          new Growth("custom", Row.CUSTOM, Row.CUSTOM_METERED, 0),
          new Growth("mapAsync", Row.MAP_ASYNC, Row.MAP_ASYNC_METERED, 0));

  Optional<Figure> factor(Results results) {
    return cost(results, before).flatMap(base -> cost(results, after).map(c -> c.over(base)));
  }

  static Optional<Figure> cost(Results results, Row row) {
    return results.find(row, Library.WEIR, Metric.TIME);
  }
}
