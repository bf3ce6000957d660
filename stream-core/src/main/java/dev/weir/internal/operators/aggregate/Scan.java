package dev.weir.internal.operators.aggregate;

import dev.weir.function.Function2;
import dev.weir.internal.step.Step;

/** Emits a starting value, and then the running result after each element. */
public final class Scan<I, O> extends Step<I, O> {
  private final O zero;
  private final Function2<? super O, ? super I, ? extends O> function;
  private O current;

  public Scan(O zero, Function2<? super O, ? super I, ? extends O> function) {
    this.zero = zero;
    this.function = function;
    this.current = zero;
    holding = true;
  }

  @Override
  protected boolean onPull() {
    holding = false;
    return next.accept(zero);
  }

  @Override
  public boolean accept(I element) {
    try {
      current = notNull(function.apply(current, element));
    } catch (Throwable failure) {
      return supervise(failure, element) && (!holding || onPull());
    }
    return next.accept(current);
  }

  @Override
  protected void onRestart() {
    current = zero;
    holding = true;
  }
}
