package dev.weir.internal.operators.source;

import dev.weir.Pair;
import dev.weir.function.Function;
import dev.weir.internal.step.SourceStep;
import dev.weir.internal.util.Arguments;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a state into an element and the next state, until the function gives nothing. */
public final class Unfold<S extends @Nullable Object, T> extends SourceStep<T> {
  private final Function<? super S, Optional<Pair<S, T>>> function;
  private S state;

  @SuppressWarnings("NullAway.Init") // The constructor may take only the final fields.
  private Unfold(Function<? super S, Optional<Pair<S, T>>> function) {
    this.function = function;
  }

  public static <S extends @Nullable Object, T> SourceStep<T> from(
      S initial, Function<? super S, Optional<Pair<S, T>>> function) {
    Unfold<S, T> step = new Unfold<>(function);
    step.state = initial;
    return step;
  }

  @Override
  protected boolean onPull() {
    T element;
    do {
      try {
        Optional<Pair<S, T>> result = Arguments.notNull(function.apply(state), "unfold's result");
        if (result.isEmpty()) {
          return complete();
        }
        state = result.get().first();
        element = notNull(result.get().second());
      } catch (Throwable failure) {
        return fail(failure);
      }
    } while (next.accept(element) && spend());
    return false;
  }
}
