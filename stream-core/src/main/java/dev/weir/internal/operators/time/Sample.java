package dev.weir.internal.operators.time;

import dev.weir.internal.step.Deadline;

/** Passes on the last element of each period. A period without one needs no timer. */
public final class Sample<T> extends Thinning<T> {
  private final long periodNanos;
  private long origin;

  public Sample(long periodNanos) {
    this.periodNanos = periodNanos;
  }

  @Override
  protected void onStart() {
    origin = now();
    update();
  }

  @Override
  public boolean accept(T element) {
    if (latest == null) {
      deadline.set(this, Deadline.nextPeriod(origin, periodNanos, now()));
    }
    latest = element;
    return true;
  }
}
