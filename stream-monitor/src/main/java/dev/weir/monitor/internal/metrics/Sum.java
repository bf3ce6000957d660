package dev.weir.monitor.internal.metrics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * The value of one meter: that of all the parts that the registry's filters have given its id.
 *
 * <p>Any thread may call. Nothing here calls the registry, which may hold its own lock as it reads.
 */
final class Sum {
  private final boolean counts;
  private final List<DoubleSupplier> parts = new ArrayList<>();
  private double ofRemoved;
  private double highest;

  /** With {@code counts} it never falls, not even by rounding: that would be taken for a reset. */
  Sum(boolean counts) {
    this.counts = counts;
  }

  synchronized void add(DoubleSupplier part) {
    parts.add(part);
  }

  /** Returns whether that was the last. */
  synchronized boolean remove(DoubleSupplier part) {
    parts.remove(part);
    ofRemoved += counts ? part.getAsDouble() : 0;
    return parts.isEmpty();
  }

  synchronized double value() {
    double now = ofRemoved + parts.stream().mapToDouble(DoubleSupplier::getAsDouble).sum();
    highest = Math.max(highest, now);
    return counts ? highest : now;
  }
}
