package dev.weir.internal.operators.fanin;

import dev.weir.NonFailureCancellation;
import dev.weir.internal.operators.Merging;
import dev.weir.internal.step.Input;

/** Emits the first input or, if that has no element, the second. */
@SuppressWarnings("NullAway.Init") // Set at the start.
public final class OrElseStep<T> extends Merging<Void, T> {
  private Input<T> first;
  private Input<T> second;

  @Override
  protected void onStart() {
    first = inputs().get(0);
    second = inputs().get(1);
    enqueue(first);
  }

  @Override
  protected void onElement(Input<T> input) {
    if (input == first) {
      first.passes = true;
      second.cancel(NonFailureCancellation.NO_MORE_ELEMENTS_NEEDED);
    }
    super.onElement(input);
  }

  @Override
  protected void onExhausted(Input<T> input) {
    if (first.isExhausted() && second.isExhausted()) {
      complete();
    } else if (input == first) {
      select(second);
    }
  }
}
