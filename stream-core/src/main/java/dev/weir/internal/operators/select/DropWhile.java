package dev.weir.internal.operators.select;

import dev.weir.function.Predicate;
import dev.weir.internal.step.Step;

/** Leaves elements out until the predicate first fails, and passes on the rest. */
public final class DropWhile<T> extends Step<T, T> {
  private final Predicate<? super T> predicate;
  private boolean dropping = true;

  public DropWhile(Predicate<? super T> predicate) {
    this.predicate = predicate;
  }

  @Override
  public boolean accept(T element) {
    if (dropping) {
      try {
        dropping = predicate.test(element);
      } catch (Throwable failure) {
        return supervise(failure, element);
      }
    }
    return dropping || next.accept(element);
  }
}
