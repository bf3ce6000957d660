package dev.weir.bench;

import java.time.Duration;

/** The census of the operators that thin out or share a stream, which Pekko lacks. */
final class WeirCensusSelection {
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final int KEYS = 1024;

  private WeirCensusSelection() {}

  static void addTo(WeirCensus c) {
    c.row("debounce", c.size, s -> WeirSelectionDialect.debounce(s, MINUTE));
    c.row("sample", c.size, s -> WeirSelectionDialect.sample(s, MINUTE));
    c.row("distinct", c.total, s -> WeirSelectionDialect.distinct(s, KEYS));
    c.row("distinctBy", 55, s -> WeirSelectionDialect.distinctBy(s, KEYS, n -> n % 10));
    c.row("withLatestFrom", c.total + c.size, WeirSelectionDialect::plusLatestOne);
    c.passing("takeUntilSignal", WeirSelectionDialect::untilNever);
    c.passing("peek", WeirSelectionDialect::peek);
    c.row("Source.share", c.total, WeirSelectionDialect::share);
    c.row(
        "Source.toPublisher", c.total, s -> WeirSelectionDialect.overPublisher(s, c.materializer));
    c.row(
        "Source.toFlowPublisher",
        c.total,
        s -> WeirSelectionDialect.overFlowPublisher(s, c.materializer));
  }
}
