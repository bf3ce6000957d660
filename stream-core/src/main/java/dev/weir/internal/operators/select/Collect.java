package dev.weir.internal.operators.select;

import dev.weir.function.Function;
import dev.weir.internal.step.Step;
import java.util.Optional;

/** Passes on what a function gives. When it gives nothing, goes on or completes. */
public final class Collect<I, O> extends Step<I, O> {
  private final Function<? super I, ? extends Optional<? extends O>> function;
  private final boolean completeOnEmpty;

  public Collect(
      Function<? super I, ? extends Optional<? extends O>> function, boolean completeOnEmpty) {
    this.function = function;
    this.completeOnEmpty = completeOnEmpty;
  }

  @Override
  public boolean accept(I element) {
    Optional<? extends O> result;
    try {
      result = notNull(function.apply(element));
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    return result.isPresent() ? next.accept(result.get()) : !completeOnEmpty || complete();
  }
}
