package dev.weir.internal.operators.select;

import dev.weir.function.Predicate;
import dev.weir.internal.step.Step;

/** Passes elements on until the predicate first gives a certain answer, then completes. */
public final class TakeWhile<T> extends Step<T, T> {
  private final Predicate<? super T> predicate;
  private final boolean endOn;
  private final boolean inclusive;

  public TakeWhile(Predicate<? super T> predicate, boolean endOn, boolean inclusive) {
    this.predicate = predicate;
    this.endOn = endOn;
    this.inclusive = inclusive;
  }

  @Override
  public boolean accept(T element) {
    boolean goesOn;
    try {
      goesOn = predicate.test(element) != endOn;
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    if (goesOn) {
      return next.accept(element);
    }
    if (inclusive) {
      next.accept(element);
    }
    return complete();
  }
}
