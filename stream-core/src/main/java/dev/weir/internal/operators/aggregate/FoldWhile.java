package dev.weir.internal.operators.aggregate;

import dev.weir.function.Function2;
import dev.weir.function.Predicate;
import dev.weir.internal.step.LastElementStep;

/** Folds elements until the result fails a predicate or upstream completes, and emits it. */
public final class FoldWhile<I, O> extends LastElementStep<I, O> {
  private final O zero;
  private final Predicate<? super O> keepGoing;
  private final Function2<? super O, ? super I, ? extends O> function;
  private O current;

  public FoldWhile(
      O zero,
      Predicate<? super O> keepGoing,
      Function2<? super O, ? super I, ? extends O> function) {
    this.zero = zero;
    this.keepGoing = keepGoing;
    this.function = function;
    this.current = zero;
  }

  @Override
  public boolean accept(I element) {
    I unfolded = element;
    try {
      current = notNull(function.apply(current, element));
      unfolded = null;
      if (keepGoing.test(current)) {
        return true;
      }
    } catch (Throwable failure) {
      return supervise(failure, unfolded);
    }
    next.accept(current);
    return complete();
  }

  @Override
  protected void onUpstreamFinish() {
    emitLater(current);
  }

  @Override
  protected void onRestart() {
    current = zero;
  }
}
