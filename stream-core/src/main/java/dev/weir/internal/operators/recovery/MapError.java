package dev.weir.internal.operators.recovery;

import dev.weir.function.Function;
import dev.weir.internal.step.Step;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Suppress;
import java.util.Optional;

/** Replaces a failure on its way downstream. */
public final class MapError<T> extends Step<T, T> {
  private final Function<? super Throwable, ? extends Optional<? extends Throwable>> function;

  public MapError(Function<? super Throwable, ? extends Optional<? extends Throwable>> function) {
    this.function = function;
  }

  @Override
  public boolean accept(T element) {
    return next.accept(element);
  }

  @Override
  protected void onUpstreamFailure(Throwable cause) {
    Throwable failure;
    try {
      Optional<? extends Throwable> replacement =
          Arguments.notNull(function.apply(cause), "The result of mapError's function");
      failure = replacement.isPresent() ? replacement.get() : cause;
    } catch (Throwable thrown) {
      failure = Suppress.onto(thrown, cause);
    }
    if (island.urgentFailure == cause) {
      failUrgently(failure);
    } else {
      fail(failure);
    }
  }
}
