package dev.weir.internal.operators.context;

import dev.weir.Pair;
import dev.weir.function.Function;
import dev.weir.internal.step.Step;
import dev.weir.internal.util.Arguments;

/** Replaces the context of each pair. */
public final class MapContext<T, C, D> extends Step<Pair<T, C>, Pair<T, D>> {
  private final Function<? super C, ? extends D> function;

  public MapContext(Function<? super C, ? extends D> function) {
    this.function = function;
  }

  @Override
  public boolean accept(Pair<T, C> pair) {
    D context;
    try {
      context = Arguments.notNull(function.apply(pair.second()), "A context");
    } catch (Throwable failure) {
      return supervise(failure, pair);
    }
    return next.accept(new Pair<>(pair.first(), context));
  }
}
