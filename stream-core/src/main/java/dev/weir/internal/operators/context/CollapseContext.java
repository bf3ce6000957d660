package dev.weir.internal.operators.context;

import dev.weir.Pair;
import dev.weir.function.Function2;
import dev.weir.internal.step.Step;

/** Makes one element of each pair. */
public final class CollapseContext<I, C, O> extends Step<Pair<I, C>, O> {
  private final Function2<? super I, ? super C, ? extends O> function;

  public CollapseContext(Function2<? super I, ? super C, ? extends O> function) {
    this.function = function;
  }

  @Override
  public boolean accept(Pair<I, C> pair) {
    O result;
    try {
      result = notNull(function.apply(pair.first(), pair.second()));
    } catch (Throwable failure) {
      return supervise(failure, pair);
    }
    return next.accept(result);
  }
}
