package dev.weir.internal.operators.time;

import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.internal.operators.FlowStage;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Costs;
import dev.weir.internal.util.Durations;
import dev.weir.stage.GraphStageLogic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers elements into lists, each closed by its weight, its length or the clock. */
public final class GroupedWithin<T> extends FlowStage<T, List<T>> {
  private final long maxWeight;
  private final int maxNumber;
  private final Function<? super T, Long> costFunction;
  private final long period;

  public GroupedWithin(
      String operator,
      long maxWeight,
      int maxNumber,
      Function<? super T, Long> costFunction,
      Duration period) {
    super(operator);
    Arguments.positive(maxWeight, "maxWeight");
    this.maxWeight = maxWeight;
    Arguments.positive(maxNumber, "maxNumber");
    this.maxNumber = maxNumber;
    this.costFunction = Arguments.notNull(costFunction, "costFunction");
    Arguments.positive(period, "period");
    this.period = Durations.nanos(period);
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic(attributes);
  }

  private final class Logic extends DeadlineLogic<T, List<T>> {
    private List<T> group = new ArrayList<>();
    private long weight;
    private boolean overdue;

    /** Periods count from here: the start, or the last group. An empty one needs no timer. */
    private long origin;

    /** An element that did not fit, and starts the next group. */
    private @Nullable T surplus;

    private long surplusCost;

    Logic(Attributes attributes) {
      super(GroupedWithin.this, attributes);
    }

    @Override
    public void preStart() {
      origin = now();
      pull(in);
    }

    @Override
    public void onPush() {
      T element = grab(in);
      try {
        add(element, Costs.checked(costFunction.apply(element)));
      } catch (Throwable failure) {
        supervise(failure, element);
      }
      advance();
    }

    private void add(T element, long cost) {
      if (group.isEmpty()) {
        setDeadline(nextPeriod(origin, period));
      } else if (cost > maxWeight - weight) {
        surplus = element;
        surplusCost = cost;
        return;
      }
      group.add(element);
      weight += cost;
    }

    @Override
    public void onPull() {
      advance();
    }

    @Override
    public void onUpstreamFinish() {
      advance();
    }

    @Override
    void onDeadline() {
      overdue = true;
      advance();
    }

    private boolean isFull() {
      return surplus != null || weight >= maxWeight || group.size() == maxNumber;
    }

    private void advance() {
      if (isAvailable(out) && !group.isEmpty() && (overdue || isFull() || isClosed(in))) {
        pushGroup();
      }
      if (group.isEmpty() && isClosed(in)) {
        completeStage();
      } else if (!isFull()) {
        pullIfIdle();
      }
    }

    private void pushGroup() {
      push(out, Collections.unmodifiableList(group));
      group = new ArrayList<>();
      weight = 0;
      overdue = false;
      origin = now();
      clearDeadline();
      T first = surplus;
      if (first != null) {
        surplus = null;
        add(first, surplusCost);
      }
    }

    @Override
    void onStop() {
      group.forEach(this::discard);
      if (surplus != null) {
        discard(surplus);
      }
    }
  }
}
