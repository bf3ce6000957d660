package dev.weir.internal.operators.transform;

import dev.weir.function.Creator;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import java.util.Optional;

/** Maps each element with the help of a resource. */
public final class MapWithResource<R, I, O> extends Stateful<R, I, O> {
  private final Function2<? super R, ? super I, ? extends O> function;

  public MapWithResource(
      Creator<? extends R> create,
      Function2<? super R, ? super I, ? extends O> function,
      Function<? super R, ? extends Optional<? extends O>> close) {
    super(create, close);
    this.function = function;
  }

  @Override
  public boolean accept(I element) {
    O result;
    try {
      result = notNull(function.apply(state, element));
    } catch (Throwable failure) {
      return recover(failure, element);
    }
    return next.accept(result);
  }
}
