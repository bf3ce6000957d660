package dev.weir.internal.operators.sink;

import dev.weir.internal.step.SinkStep;

/** Cancels as it starts. */
public final class Cancelled<T> extends SinkStep<T> {
  @Override
  protected void onStart() {
    complete();
  }

  @Override
  public boolean accept(T element) {
    discard(element);
    return false;
  }
}
