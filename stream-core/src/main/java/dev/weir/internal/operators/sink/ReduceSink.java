package dev.weir.internal.operators.sink;

import dev.weir.function.Function2;
import dev.weir.internal.engine.ResultSink;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Folds all elements into the first. */
public final class ReduceSink<T> extends ResultSink<T, T> {
  private final Function2<? super T, ? super T, ? extends T> function;
  private @Nullable T current;

  public ReduceSink(Function2<? super T, ? super T, ? extends T> function) {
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
  protected void onRestart() {
    onResultLost();
  }

  @Override
  protected T result() {
    return OneElement.required(Optional.ofNullable(current), "reduce");
  }

  @Override
  protected void onResultLost() {
    if (current != null) {
      discard(current);
      current = null;
    }
  }
}
