package dev.weir.internal.operators.aggregate;

import dev.weir.function.Function2;
import dev.weir.internal.step.LastElementStep;

/** Folds all elements into one value, and emits that when upstream completes. */
public final class Fold<I, O> extends LastElementStep<I, O> {
  private final O zero;
  private final Function2<? super O, ? super I, ? extends O> function;
  private O current;

  public Fold(O zero, Function2<? super O, ? super I, ? extends O> function) {
    this.zero = zero;
    this.function = function;
    this.current = zero;
  }

  @Override
  public boolean accept(I element) {
    try {
      current = notNull(function.apply(current, element));
      return true;
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
  }

  @Override
  protected void onUpstreamFinish() {
    emitLater(current);
  }

  @Override
  protected void onRestart() {
    current = zero;
  }
}
