package dev.weir.internal.operators.sink;

import dev.weir.function.Function2;
import dev.weir.function.Predicate;
import dev.weir.internal.engine.ResultSink;

/** Folds elements into its result, until that no longer passes a test. */
public final class FoldWhileSink<T, R> extends ResultSink<T, R> {
  private final R zero;
  private final Predicate<? super R> keepGoing;
  private final Function2<? super R, ? super T, ? extends R> function;
  private R current;

  public FoldWhileSink(
      R zero,
      Predicate<? super R> keepGoing,
      Function2<? super R, ? super T, ? extends R> function) {
    this.zero = zero;
    this.keepGoing = keepGoing;
    this.function = function;
    this.current = zero;
  }

  @Override
  public boolean accept(T element) {
    try {
      R result = notNull(function.apply(current, element));
      boolean more = keepGoing.test(result);
      current = result;
      return more || complete();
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
