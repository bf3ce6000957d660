package dev.weir.internal.operators.rate;

import dev.weir.NotUsed;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.internal.step.DetachedStep;
import dev.weir.internal.step.Step;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.step.StepReport;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Costs;
import org.jspecify.annotations.Nullable;

/** Combines the elements that arrive while downstream is busy, up to a total cost. */
public final class Batch<I, O> extends DetachedStep<I, O> {
  private final long max;
  private final Function<? super I, Long> costFunction;
  private final Function<? super I, ? extends O> seed;
  private final Function2<? super O, ? super I, ? extends O> aggregate;
  private @Nullable O batch;
  private long room;

  /** An element that did not fit, and starts the next batch. */
  private @Nullable I surplus;

  private long surplusCost;

  private Batch(
      long max,
      Function<? super I, Long> costFunction,
      Function<? super I, ? extends O> seed,
      Function2<? super O, ? super I, ? extends O> aggregate) {
    this.max = max;
    this.costFunction = costFunction;
    this.seed = seed;
    this.aggregate = aggregate;
  }

  public static <I, O> Graph<FlowShape<I, O>, NotUsed> graph(
      String operator,
      long max,
      Function<? super I, Long> costFunction,
      Function<? super I, ? extends O> seed,
      Function2<? super O, ? super I, ? extends O> aggregate) {
    Arguments.positive(max, "max");
    Arguments.notNull(costFunction, "costFunction");
    Arguments.notNull(seed, "seed");
    Arguments.notNull(aggregate, "aggregate");
    return StepGraph.<I, O, NotUsed, Step<I, O>>waitingFlow(
        operator, aggregate, () -> new Batch<I, O>(max, costFunction, seed, aggregate));
  }

  @Override
  protected void onStart() {
    update();
  }

  @Override
  public boolean accept(I element) {
    try {
      add(element, Costs.checked(costFunction.apply(element)));
    } catch (Throwable failure) {
      supervise(failure, element);
    }
    return advance();
  }

  private void add(I element, long cost) throws Exception {
    if (batch == null) {
      batch = given(seed.apply(element));
      room = max - cost;
    } else if (cost <= room) {
      batch = given(aggregate.apply(batch, element));
      room -= cost;
    } else {
      surplus = element;
      surplusCost = cost;
    }
  }

  @Override
  protected boolean advance() {
    while (demand && batch != null && !hasEnded()) {
      O full = batch;
      batch = null;
      addSurplus();
      demand = false;
      demand = next.accept(full);
    }
    return update();
  }

  private void addSurplus() {
    I element = surplus;
    if (element != null) {
      surplus = null;
      try {
        add(element, surplusCost);
      } catch (Throwable failure) {
        supervise(failure, element);
      }
    }
  }

  @Override
  protected boolean update() {
    return upstreamDone ? batch == null && complete() : readAheadWithCare(surplus == null);
  }

  @Override
  protected void onRestart() {
    if (batch != null) {
      discard(batch);
      batch = null;
    }
  }

  @Override
  protected void report(StepReport report) {
    report.buffer(batch == null ? 0 : max - room, max);
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    onRestart();
    if (surplus != null) {
      discard(surplus);
    }
  }
}
