package dev.weir.internal.operators.time;

import dev.weir.internal.step.Step;
import dev.weir.internal.util.Durations;
import java.time.Duration;

/** Leaves elements out for a time, then passes them on. It needs the clock, but no timer. */
public final class DropWithin<T> extends Step<T, T> {
  private final Duration duration;
  private long end;
  private boolean passing;

  public DropWithin(Duration duration) {
    this.duration = duration;
  }

  @Override
  protected void onStart() {
    end = now() + Durations.nanos(duration);
  }

  @Override
  public boolean accept(T element) {
    if (!passing) {
      passing = now() - end >= 0;
    }
    return !passing || next.accept(element);
  }
}
