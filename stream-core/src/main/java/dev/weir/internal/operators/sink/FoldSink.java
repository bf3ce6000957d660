package dev.weir.internal.operators.sink;

import dev.weir.function.Function2;
import dev.weir.internal.step.ResultSink;

/** Folds all elements into its result. */
public final class FoldSink<T, R> extends ResultSink<T, R> {
  private final R zero;
  private final Function2<? super R, ? super T, ? extends R> function;
  private R current;

  public FoldSink(R zero, Function2<? super R, ? super T, ? extends R> function) {
    this.zero = zero;
    this.function = function;
    this.current = zero;
  }

  @Override
  public boolean accept(T element) {
    try {
      R result = notNull(function.apply(current, element));
      // A mutable accumulator comes back as itself, and storing a reference costs a GC barrier.
      if (result != current) {
        current = result;
      }
      return true;
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
  }

  @Override
  protected void onRestart() {
    current = zero;
  }

  @Override
  protected R result() {
    return current;
  }
}
