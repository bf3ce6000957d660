package dev.weir.internal.operators.context;

import dev.weir.Pair;
import dev.weir.function.Function;
import dev.weir.internal.step.Step;
import java.util.Optional;

/** Replaces the element of each pair, or else leaves the pair out or completes. */
public final class CollectData<I, O, C> extends Step<Pair<I, C>, Pair<O, C>> {
  private final Function<? super I, ? extends Optional<? extends O>> function;
  private final boolean completeOnEmpty;

  public CollectData(
      Function<? super I, ? extends Optional<? extends O>> function, boolean completeOnEmpty) {
    this.function = function;
    this.completeOnEmpty = completeOnEmpty;
  }

  @Override
  public boolean accept(Pair<I, C> pair) {
    Optional<? extends O> result;
    try {
      result = notNull(function.apply(pair.first()));
    } catch (Throwable failure) {
      return supervise(failure, pair);
    }
    return result.isPresent()
        ? next.accept(new Pair<>(result.get(), pair.second()))
        : !completeOnEmpty || complete();
  }
}
