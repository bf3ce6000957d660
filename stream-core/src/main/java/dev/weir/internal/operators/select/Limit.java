package dev.weir.internal.operators.select;

import dev.weir.StreamLimitReachedException;
import dev.weir.function.Function;
import dev.weir.internal.step.Step;
import dev.weir.internal.util.Costs;

/** Fails the stream once its elements weigh too much. */
public final class Limit<T> extends Step<T, T> {
  private final long max;
  private final Function<? super T, Long> cost;
  private long total;

  public Limit(long max, Function<? super T, Long> cost) {
    this.max = max;
    this.cost = cost;
  }

  @Override
  public boolean accept(T element) {
    long weight;
    try {
      weight = Costs.checked(cost.apply(element));
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    if (weight > max - total) {
      discard(element);
      return fail(new StreamLimitReachedException(max));
    }
    total += weight;
    return next.accept(element);
  }

  @Override
  protected void onRestart() {
    total = 0;
  }
}
