package dev.weir.internal.operators.select;

import dev.weir.function.Predicate;
import dev.weir.internal.step.Step;

/** Leaves out the elements that satisfy a predicate. */
public final class FilterNot<T> extends Step<T, T> {
  private final Predicate<? super T> leaveOut;

  public FilterNot(Predicate<? super T> leaveOut) {
    this.leaveOut = leaveOut;
  }

  @Override
  public boolean accept(T element) {
    boolean leftOut;
    try {
      leftOut = leaveOut.test(element);
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    return leftOut || next.accept(element);
  }
}
