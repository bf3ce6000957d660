package dev.weir.bench;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Weir beside its peers on one cost, and the ratios that it is held to.
 *
 * @param target the ratio that it must reach, or 0 for none
 * @param aim the ratio that it should reach, or 0 for none
 */
record Comparison(
    String label, Row row, Metric metric, List<String> peers, double target, double aim) {
  enum Verdict {
    BEHIND("**behind a peer**"),
    BEHIND_AND_MISSED("**behind a peer, misses the target**"),
    MISSED("**misses the target**"),
    AHEAD("ahead"),
    ON_TARGET("reaches the target"),
    AT_AIM("reaches the aim");

    final String markdown;

    Verdict(String markdown) {
      this.markdown = markdown;
    }
  }

  static List<Comparison> on(int java) {
    return List.of(
        of(Row.CHAIN, java >= 25 ? 3 : 1.5, 5),
        of(Row.CHAIN_FRESH, 0, 0),
        of(Row.ASYNC, 5, 15),
        of(Row.CUSTOM, 3, 5),
        of(Row.MERGE_HUB, 3, 8),
        of(Row.SHORT, 2.5, 8),
        of(Row.START, 1, 2),
        new Comparison("idle, beside Pekko", Row.IDLE, Metric.KEPT, List.of("Pekko"), 4, 10),
        of("idle, beside all", Row.IDLE, Metric.KEPT, 0),
        of(Row.MAP_ASYNC, 8, 15),
        of(Row.FLAT_MAP_CONCAT, 1, 3),
        of(Row.ZIP, 1.5, 3),
        of(Row.GROUP_BY, 1.5, 3),
        of(Row.BROADCAST_HUB, 3, 8),
        of(Row.LINES, 2, 3),
        of(Row.END_TO_END, 1, 2),
        of("latency, boundary, median", Row.LATENCY, Metric.BOUNDARY_P50, 1),
        of("latency, boundary, p99", Row.LATENCY, Metric.BOUNDARY_P99, 1),
        of("latency, entry, median", Row.LATENCY, Metric.ENTRY_P50, 0),
        of("latency, entry, p99", Row.LATENCY, Metric.ENTRY_P99, 0),
        of("latency-sparse, boundary, median", Row.LATENCY_SPARSE, Metric.BOUNDARY_P50, 0),
        of(Row.PING_PONG, 4, 10),
        of(Row.FAN_IN, 4, 10),
        of(Row.DELIVERY, 2.5, 5));
  }

  static Comparison of(Row row) {
    return of(row, 0, 0);
  }

  private static Comparison of(Row row, double target, double aim) {
    return new Comparison(row.label, row, row.metrics().get(0), row.peers(), target, aim);
  }

  private static Comparison of(String label, Row row, Metric metric, double target) {
    return new Comparison(label, row, metric, row.peers(), target, 0);
  }

  /** Empty for a library that has no part in this comparison. */
  Optional<Figure> cost(Results results, String library) {
    return library.equals(Library.WEIR) || peers.contains(library)
        ? results.find(row, library, metric)
        : Optional.empty();
  }

  /** The best peer's cost over Weir's. */
  Optional<Figure> ratio(Results results) {
    return peers.stream()
        .flatMap(peer -> cost(results, peer).stream())
        .min(Comparator.comparingDouble(Figure::median))
        .flatMap(best -> cost(results, Library.WEIR).map(best::over));
  }

  Verdict verdict(double ratio) {
    if (ratio < 1) {
      return target == 0 ? Verdict.BEHIND : Verdict.BEHIND_AND_MISSED;
    } else if (ratio < target) {
      return Verdict.MISSED;
    } else if (target == 0) {
      return Verdict.AHEAD;
    }
    return aim > 0 && ratio >= aim ? Verdict.AT_AIM : Verdict.ON_TARGET;
  }
}
