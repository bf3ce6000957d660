package dev.weir.internal.operators.sink;

import dev.weir.Done;
import dev.weir.function.Procedure;
import dev.weir.internal.step.ResultSink;

/** Gives each element to a procedure. */
public final class Foreach<T> extends ResultSink<T, Done> {
  private final Procedure<? super T> action;

  public Foreach(Procedure<? super T> action) {
    this.action = action;
  }

  @Override
  public boolean accept(T element) {
    try {
      action.apply(element);
      return true;
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
  }

  @Override
  protected Done result() {
    return Done.getInstance();
  }
}
