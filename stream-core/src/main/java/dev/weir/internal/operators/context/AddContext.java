package dev.weir.internal.operators.context;

import dev.weir.Pair;
import dev.weir.function.Function;
import dev.weir.internal.step.Step;
import dev.weir.internal.util.Arguments;

/** Pairs each element with the context that a function finds for it. */
public final class AddContext<T, C> extends Step<T, Pair<T, C>> {
  private final Function<? super T, ? extends C> function;

  public AddContext(Function<? super T, ? extends C> function) {
    this.function = function;
  }

  @Override
  public boolean accept(T element) {
    C context;
    try {
      context = Arguments.notNull(function.apply(element), "A context");
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    return next.accept(new Pair<>(element, context));
  }
}
