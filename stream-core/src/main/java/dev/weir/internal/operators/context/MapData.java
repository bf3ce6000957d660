package dev.weir.internal.operators.context;

import dev.weir.Pair;
import dev.weir.function.Function;
import dev.weir.internal.step.Step;

/** Replaces the element of each pair. */
public final class MapData<I, O, C> extends Step<Pair<I, C>, Pair<O, C>> {
  private final Function<? super I, ? extends O> function;

  public MapData(Function<? super I, ? extends O> function) {
    this.function = function;
  }

  @Override
  public boolean accept(Pair<I, C> pair) {
    O result;
    try {
      result = notNull(function.apply(pair.first()));
    } catch (Throwable failure) {
      return supervise(failure, pair);
    }
    return next.accept(new Pair<>(result, pair.second()));
  }
}
