package dev.weir.internal.operators.time;

import dev.weir.internal.util.Durations;
import java.time.Duration;

/** Passes elements on for a time, then completes. */
public final class TakeWithin<T> extends Timed<T, T> {
  private final Duration duration;

  public TakeWithin(Duration duration) {
    this.duration = duration;
  }

  @Override
  protected void onStart() {
    if (duration.isZero()) {
      complete();
    } else {
      deadline.set(this, now() + Durations.nanos(duration));
    }
  }

  @Override
  public boolean accept(T element) {
    return next.accept(element);
  }

  @Override
  void onDeadline() {
    complete();
  }
}
