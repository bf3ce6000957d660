package dev.weir.internal.util;

import java.time.Duration;

/** Time arithmetic that cannot overflow. */
public final class Durations {
  /** About 73 years: longer than any process lives, and safe to add to a clock reading. */
  private static final Duration FOREVER = Duration.ofNanos(Long.MAX_VALUE / 4);

  private Durations() {}

  /** The length of {@code duration}, held between zero and about 73 years. */
  public static long nanos(Duration duration) {
    if (duration.isNegative()) {
      return 0;
    }
    return (duration.compareTo(FOREVER) < 0 ? duration : FOREVER).toNanos();
  }
}
