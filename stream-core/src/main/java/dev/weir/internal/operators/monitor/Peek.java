package dev.weir.internal.operators.monitor;

import dev.weir.function.Procedure;
import dev.weir.internal.step.Step;

/** Shows each element to an action before passing it on. */
public final class Peek<T> extends Step<T, T> {
  private final Procedure<? super T> action;

  public Peek(Procedure<? super T> action) {
    this.action = action;
  }

  @Override
  public boolean accept(T element) {
    try {
      action.apply(element);
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    return next.accept(element);
  }
}
