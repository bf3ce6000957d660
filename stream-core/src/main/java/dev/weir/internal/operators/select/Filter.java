package dev.weir.internal.operators.select;

import dev.weir.function.Predicate;
import dev.weir.internal.step.Step;

/** Passes on the elements that satisfy a predicate. */
public final class Filter<T> extends Step<T, T> {
  private final Predicate<? super T> keep;

  public Filter(Predicate<? super T> keep) {
    this.keep = keep;
  }

  @Override
  public boolean accept(T element) {
    try {
      if (!keep.test(element)) {
        return true;
      }
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    return next.accept(element);
  }
}
