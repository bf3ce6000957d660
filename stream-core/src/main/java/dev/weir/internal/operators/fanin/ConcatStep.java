package dev.weir.internal.operators.fanin;

import dev.weir.internal.operators.Merging;
import dev.weir.internal.step.Input;
import org.jspecify.annotations.Nullable;

/** Emits all of each input in turn. */
public final class ConcatStep<T> extends Merging<Void, T> {
  private final boolean detached;

  /** The one whose turn it is. */
  private @Nullable Input<T> current;

  /** If {@code detached}, each input is read one element ahead. */
  public ConcatStep(boolean detached) {
    this.detached = detached;
  }

  @Override
  protected void onStart() {
    prefetches = detached;
    current = firstInput();
    for (Input<T> input = current; detached && input != null; input = input.following()) {
      input.request();
    }
    selectNext();
  }

  @Override
  protected void onExhausted(Input<T> input) {
    selectNext();
  }

  private void selectNext() {
    while (current != null && current.isExhausted()) {
      current = current.following();
    }
    if (current == null) {
      complete();
    } else if (!current.passes) {
      select(current);
    }
  }
}
