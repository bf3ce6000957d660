package dev.weir.internal.operators.transform;

import dev.weir.function.Function;
import dev.weir.internal.step.Step;

/** Passes on a function of each element. */
public final class MapElements<I, O> extends Step<I, O> {
  private final Function<? super I, ? extends O> function;

  public MapElements(Function<? super I, ? extends O> function) {
    this.function = function;
  }

  @Override
  public boolean accept(I element) {
    O result;
    try {
      result = notNull(function.apply(element));
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    return next.accept(result);
  }
}
