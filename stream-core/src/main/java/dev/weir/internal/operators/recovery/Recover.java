package dev.weir.internal.operators.recovery;

import dev.weir.function.Function;
import dev.weir.internal.step.LastElementStep;
import dev.weir.internal.util.Suppress;
import java.util.Optional;

/** Replaces a failure with a last element. */
public final class Recover<T> extends LastElementStep<T, T> {
  private final Function<? super Throwable, ? extends Optional<? extends T>> function;

  public Recover(Function<? super Throwable, ? extends Optional<? extends T>> function) {
    this.function = function;
  }

  @Override
  public boolean accept(T element) {
    return next.accept(element);
  }

  @Override
  protected void onUpstreamFailure(Throwable cause) {
    try {
      Optional<? extends T> fallback = notNull(function.apply(cause));
      if (fallback.isPresent()) {
        emitLater(fallback.get());
      } else {
        fail(cause);
      }
    } catch (Throwable thrown) {
      fail(Suppress.onto(thrown, cause));
    }
  }
}
