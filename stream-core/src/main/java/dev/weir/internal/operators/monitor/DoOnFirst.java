package dev.weir.internal.operators.monitor;

import dev.weir.function.Procedure;
import dev.weir.internal.step.Step;

/** Shows the first element to an action before passing it on. */
public final class DoOnFirst<T> extends Step<T, T> {
  private final Procedure<? super T> action;
  private boolean done;

  public DoOnFirst(Procedure<? super T> action) {
    this.action = action;
  }

  @Override
  public boolean accept(T element) {
    if (!done) {
      try {
        action.apply(element);
      } catch (Throwable failure) {
        return supervise(failure, element);
      }
      done = true;
    }
    return next.accept(element);
  }
}
