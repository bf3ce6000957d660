package dev.weir.internal.operators.fanin;

import dev.weir.internal.operators.Merging;
import dev.weir.internal.step.Input;

/** Emits the first input until the second gives an element or completes. */
public final class TakeUntilSignal<T> extends Merging<Void, T> {
  private boolean begun;

  @Override
  protected void onStart() {
    inputs().get(1).request();
    select(firstInput());
  }

  /** A signal that is there from the start comes before the first element. */
  @Override
  protected boolean onPull() {
    begun = begun || !letOthersGoFirst(true);
    return begun && super.onPull();
  }

  @Override
  protected void onArrival(Input<T> input, T element) {
    if (input.passes) {
      super.onArrival(input, element);
    } else {
      complete();
    }
  }

  @Override
  protected void onExhausted(Input<T> input) {
    complete();
  }
}
