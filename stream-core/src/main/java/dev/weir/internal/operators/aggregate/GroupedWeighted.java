package dev.weir.internal.operators.aggregate;

import dev.weir.function.Function;
import dev.weir.internal.util.Costs;

/** Gathers elements into lists that weigh at least so much; the last may weigh less. */
public final class GroupedWeighted<T> extends Grouping<T> {
  private final long minWeight;
  private final Function<? super T, Long> cost;
  private long missing;

  public GroupedWeighted(long minWeight, Function<? super T, Long> cost) {
    this.minWeight = minWeight;
    this.cost = cost;
  }

  @Override
  public boolean accept(T element) {
    try {
      missing = (group == null ? minWeight : missing) - Costs.checked(cost.apply(element));
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    add(element, USUAL_SIZE);
    return missing > 0 || next.accept(takeGroup());
  }
}
