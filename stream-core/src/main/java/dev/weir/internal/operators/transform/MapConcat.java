package dev.weir.internal.operators.transform;

import dev.weir.function.Function;
import dev.weir.internal.step.Discards;
import dev.weir.internal.step.Step;
import java.util.Collection;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns each element into any number of elements. */
public final class MapConcat<I, O> extends Step<I, O> {
  private final Function<? super I, ? extends Iterable<? extends O>> function;

  /** Not null exactly while this step is holding, and then it has a next element. */
  private @Nullable Iterator<? extends O> rest;

  private boolean restExists;

  public MapConcat(Function<? super I, ? extends Iterable<? extends O>> function) {
    this.function = function;
  }

  @Override
  public boolean accept(I element) {
    try {
      Iterable<? extends O> results = notNull(function.apply(element));
      Iterator<? extends O> iterator = results.iterator();
      if (!iterator.hasNext()) {
        return true;
      }
      rest = iterator;
      restExists = results instanceof Collection;
      holding = true;
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    return onPull();
  }

  @Override
  protected boolean onPull() {
    Iterator<? extends O> iterator = Objects.requireNonNull(rest);
    while (true) {
      O result;
      try {
        result = notNull(iterator.next());
      } catch (Throwable failure) {
        return giveUpRest(failure);
      }
      boolean wantsMore = next.accept(result);
      try {
        if (!iterator.hasNext()) {
          release();
          return wantsMore;
        }
      } catch (Throwable failure) {
        return giveUpRest(failure) && wantsMore;
      }
      if (!wantsMore || !spend()) {
        return false;
      }
    }
  }

  private boolean giveUpRest(Throwable failure) {
    onStop(failure);
    return supervise(failure, null);
  }

  @Override
  protected void onRestart() {
    if (function instanceof RenewedFunction<?, ?> stateful) {
      stateful.forget();
    }
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (rest != null && restExists) {
      Discards.rest(rest, attributes());
    }
    release();
  }

  private void release() {
    rest = null;
    holding = false;
  }
}
