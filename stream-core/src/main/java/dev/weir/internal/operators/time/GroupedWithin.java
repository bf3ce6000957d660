package dev.weir.internal.operators.time;

import dev.weir.NotUsed;
import dev.weir.function.Function;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.internal.step.Deadline;
import dev.weir.internal.step.Step;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Costs;
import dev.weir.internal.util.Durations;
import dev.weir.internal.util.Group;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers elements into lists, each closed by its weight, its length or the clock. */
public final class GroupedWithin<T> extends TimedDetached<T, List<T>> {
  private final long maxWeight;
  private final int maxNumber;
  private final Function<? super T, Long> costFunction;
  private final long period;

  /** Null rather than empty. */
  private @Nullable Group<T> group;

  /** That of the last group, which the next is likely to have too. */
  private int usualSize;

  private long weight;
  private boolean overdue;

  /** Periods count from here: the start, or the last group. An empty one needs no timer. */
  private long origin;

  /** An element that did not fit, and starts the next group. */
  private @Nullable T surplus;

  private long surplusCost;

  private GroupedWithin(
      long maxWeight, int maxNumber, Function<? super T, Long> costFunction, long period) {
    this.maxWeight = maxWeight;
    this.maxNumber = maxNumber;
    this.costFunction = costFunction;
    this.period = period;
  }

  public static <T> Graph<FlowShape<T, List<T>>, NotUsed> graph(
      String operator,
      long maxWeight,
      int maxNumber,
      Function<? super T, Long> costFunction,
      Duration period) {
    Arguments.positive(maxWeight, "maxWeight");
    Arguments.positive(maxNumber, "maxNumber");
    Arguments.notNull(costFunction, "costFunction");
    Arguments.positive(period, "period");
    long nanos = Durations.nanos(period);
    return StepGraph.<T, List<T>, NotUsed, Step<T, List<T>>>waitingFlow(
        operator, null, () -> new GroupedWithin<T>(maxWeight, maxNumber, costFunction, nanos));
  }

  @Override
  protected void onStart() {
    origin = now();
    update();
  }

  @Override
  public boolean accept(T element) {
    long cost;
    try {
      cost = Costs.checked(costFunction.apply(element));
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    add(element, cost);
    return !isFull() || advance();
  }

  private void add(T element, long cost) {
    if (group == null) {
      group = Group.expecting(usualSize);
      deadline.set(this, Deadline.nextPeriod(origin, period, now()));
    } else if (cost > maxWeight - weight) {
      surplus = element;
      surplusCost = cost;
      return;
    }
    group.append(element);
    weight += cost;
  }

  @Override
  void onDeadline() {
    overdue = true;
  }

  private boolean isFull() {
    return group != null && (surplus != null || weight >= maxWeight || group.size() == maxNumber);
  }

  @Override
  protected boolean advance() {
    while (demand && group != null && (overdue || upstreamDone || isFull())) {
      List<T> full = takeGroup(group);
      demand = false;
      demand = next.accept(full);
    }
    return update();
  }

  private List<T> takeGroup(List<T> full) {
    group = null;
    usualSize = full.size();
    weight = 0;
    overdue = false;
    origin = now();
    deadline.clear();
    T first = surplus;
    if (first != null) {
      surplus = null;
      add(first, surplusCost);
    }
    return full;
  }

  @Override
  protected boolean update() {
    return upstreamDone ? group == null && complete() : readAhead(!isFull());
  }

  @Override
  void discardHeld() {
    if (group != null) {
      attributes().discardAll(group);
    }
    if (surplus != null) {
      discard(surplus);
    }
  }
}
