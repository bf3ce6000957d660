package dev.weir.internal.operators.time;

import dev.weir.internal.util.Durations;
import java.time.Duration;

/** Holds the first demand back for a time. */
public final class InitialDelay<T> extends Timed<T, T> {
  private final Duration delay;

  public InitialDelay(Duration delay) {
    this.delay = delay;
    holding = true;
  }

  @Override
  protected void onStart() {
    deadline.set(this, now() + Durations.nanos(delay));
  }

  @Override
  public boolean accept(T element) {
    return next.accept(element);
  }

  @Override
  protected boolean onPull() {
    return false;
  }

  @Override
  void onDeadline() {
    holding = false;
  }

  @Override
  protected void onUpstreamFinish() {
    holding = false;
  }
}
