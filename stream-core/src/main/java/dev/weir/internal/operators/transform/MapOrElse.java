package dev.weir.internal.operators.transform;

import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.internal.step.Step;
import java.util.Optional;

/** Passes on a function of each element or, where that throws, what a handler gives. */
public final class MapOrElse<I, O> extends Step<I, O> {
  private final Function<? super I, ? extends O> function;
  private final Function2<? super I, ? super Exception, ? extends Optional<? extends O>> onFailure;

  public MapOrElse(
      Function<? super I, ? extends O> function,
      Function2<? super I, ? super Exception, ? extends Optional<? extends O>> onFailure) {
    this.function = function;
    this.onFailure = onFailure;
  }

  @Override
  public boolean accept(I element) {
    O result;
    try {
      result = notNull(function.apply(element));
    } catch (Exception failure) {
      return replace(element, failure);
    } catch (Throwable error) {
      return supervise(error, element);
    }
    return next.accept(result);
  }

  private boolean replace(I element, Exception failure) {
    Optional<? extends O> replacement;
    try {
      replacement = given(onFailure.apply(element, failure));
    } catch (Throwable thrown) {
      return supervise(thrown, element);
    }
    return replacement.isEmpty() || next.accept(replacement.get());
  }
}
