package dev.weir.internal.operators.aggregate;

import dev.weir.function.Function;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Costs;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers neighbours with equal keys into lists that weigh at most so much. */
public final class GroupedAdjacent<T> extends Grouping<T> {
  private final Function<? super T, ?> keyOf;
  private final long maxWeight;
  private final Function<? super T, Long> cost;
  private @Nullable Object groupKey;
  private long room;

  public GroupedAdjacent(
      Function<? super T, ?> keyOf, long maxWeight, Function<? super T, Long> cost) {
    this.keyOf = keyOf;
    this.maxWeight = maxWeight;
    this.cost = cost;
  }

  @Override
  public boolean accept(T element) {
    Object key;
    long weight;
    boolean endsGroup;
    try {
      key = Arguments.notNull(keyOf.apply(element), "A key");
      weight = Costs.checked(cost.apply(element));
      endsGroup = group != null && (weight > room || !key.equals(groupKey));
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    List<T> finished = endsGroup ? takeGroup() : null;
    if (group == null) {
      groupKey = key;
      room = maxWeight;
    }
    room -= weight;
    add(element, USUAL_SIZE);
    return finished == null || next.accept(finished);
  }
}
