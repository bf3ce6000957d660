package dev.weir.internal.operators.fanin;

import dev.weir.internal.operators.Merging;
import dev.weir.internal.step.Input;
import java.util.ArrayDeque;
import java.util.Queue;

/** Emits all of each input in turn. */
public final class ConcatStep<T> extends Merging<Void, T> {
  private final boolean detached;

  /** The one whose turn it is, and those after it. */
  private Queue<Input<T>> remaining = new ArrayDeque<>(2);

  /** If {@code detached}, each input is read one element ahead. */
  public ConcatStep(boolean detached) {
    this.detached = detached;
  }

  @Override
  protected void onStart() {
    prefetches = detached;
    for (Input<T> input : inputs()) {
      remaining.add(input);
      if (detached) {
        input.request();
      }
    }
    selectFirst(remaining);
  }

  @Override
  protected void onExhausted(Input<T> input) {
    selectFirst(remaining);
    if (remaining.isEmpty()) {
      complete();
    }
  }
}
