package dev.weir.internal.operators.context;

import dev.weir.Pair;
import dev.weir.function.Predicate;
import dev.weir.internal.step.Step;

/** Passes on the pairs for whose element a predicate gives the wanted answer. */
public final class FilterData<T, C> extends Step<Pair<T, C>, Pair<T, C>> {
  private final Predicate<? super T> predicate;
  private final boolean wanted;

  public FilterData(Predicate<? super T> predicate, boolean wanted) {
    this.predicate = predicate;
    this.wanted = wanted;
  }

  @Override
  public boolean accept(Pair<T, C> pair) {
    boolean answer;
    try {
      answer = predicate.test(pair.first());
    } catch (Throwable failure) {
      return supervise(failure, pair);
    }
    return answer != wanted || next.accept(pair);
  }
}
