package dev.weir.internal.engine;

import java.util.List;

/** Counts the work of one line, and offers it to the {@link Specializer} at growing intervals. */
final class Heat {
  /** An offer costs about as much as a hundred elements, so shorter streams never make one. */
  private static final long SHORT_STREAM = 512;

  private final Settings settings;
  private long interval;
  private long left;

  /** {@code patience} multiplies the first interval. */
  Heat(Settings settings, int patience) {
    this.settings = settings;
    long threshold = settings.specializeAfter();
    interval =
        threshold == Long.MAX_VALUE ? threshold : Math.min(threshold, SHORT_STREAM) * patience;
    left = interval;
  }

  /** True if it is time to {@link #offer}. */
  boolean add(int work) {
    left -= work;
    return left <= 0;
  }

  /** As {@link Specializer#offer}. */
  boolean offer(List<Copyable> line) {
    boolean settled = Specializer.offer(line, interval, settings);
    interval = Math.max(interval, 1) * 2;
    left = settled ? Long.MAX_VALUE : interval;
    return settled;
  }
}
