package dev.weir.internal.operators.transform;

import dev.weir.Pair;
import dev.weir.function.Creator;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Maps each element with a state, which the function replaces. */
public final class StatefulMap<S extends @Nullable Object, I, O> extends Stateful<S, I, O> {
  private final Function2<? super S, ? super I, Pair<S, O>> function;

  public StatefulMap(
      Creator<? extends S> create,
      Function2<? super S, ? super I, Pair<S, O>> function,
      Function<? super S, ? extends Optional<? extends O>> close) {
    super(create, close);
    this.function = function;
  }

  @Override
  public boolean accept(I element) {
    O result;
    try {
      Pair<S, O> both = notNull(function.apply(state, element));
      // The new state comes first: it is the one to close if the element turns out to be null.
      state = both.first();
      result = notNull(both.second());
    } catch (Throwable failure) {
      return recover(failure, element);
    }
    return next.accept(result);
  }
}
