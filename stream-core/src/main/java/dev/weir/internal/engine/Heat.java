package dev.weir.internal.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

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

  /** Specializes {@code line} in place if it is hot. True if it will not change any more. */
  boolean offer(List<Copyable> line) {
    List<@Nullable ClassCopy> copies = copiesFor(line);
    if (copies != null) {
      Specializer.replace(line, copies);
    }
    return copies != null;
  }

  /** As {@link Specializer#offer}. */
  @Nullable List<@Nullable ClassCopy> copiesFor(List<Copyable> line) {
    List<@Nullable ClassCopy> copies = Specializer.offer(line, interval, settings);
    interval = Math.max(interval, 1) * 2;
    left = copies == null ? interval : Long.MAX_VALUE;
    return copies;
  }
}
