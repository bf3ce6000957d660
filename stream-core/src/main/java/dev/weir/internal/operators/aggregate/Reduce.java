package dev.weir.internal.operators.aggregate;

import dev.weir.function.Function2;
import dev.weir.internal.step.LastElementStep;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Folds all elements into the first, and emits the result when upstream completes. */
public final class Reduce<T> extends LastElementStep<T, T> {
  private final Function2<? super T, ? super T, ? extends T> function;
  private @Nullable T current;

  public Reduce(Function2<? super T, ? super T, ? extends T> function) {
    this.function = function;
  }

  @Override
  public boolean accept(T element) {
    try {
      current = current == null ? element : notNull(function.apply(current, element));
      return true;
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
  }

  @Override
  protected void onUpstreamFinish() {
    if (current == null) {
      fail(new NoSuchElementException("The stream had no element for " + describe()));
    } else {
      emitLater(current);
      current = null;
    }
  }

  @Override
  protected void onRestart() {
    if (current != null) {
      discard(current);
      current = null;
    }
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    super.onStop(cause);
    onRestart();
  }
}
