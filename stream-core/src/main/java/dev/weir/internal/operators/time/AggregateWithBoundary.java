package dev.weir.internal.operators.time;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.function.Creator;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.function.Predicate;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.internal.step.Deadline;
import dev.weir.internal.step.Step;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Durations;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Gathers elements into an aggregate until the user's function, or a timed check, closes it. */
public final class AggregateWithBoundary<I, A, O> extends TimedDetached<I, O> {
  private final Creator<? extends A> allocate;
  private final Function2<? super A, ? super I, Pair<A, Boolean>> aggregate;
  private final Function<? super A, ? extends O> harvest;
  private final @Nullable Predicate<A> isReady;
  private final long period;
  private @Nullable A current;
  private boolean closed;
  private long started;

  private AggregateWithBoundary(
      Creator<? extends A> allocate,
      Function2<? super A, ? super I, Pair<A, Boolean>> aggregate,
      Function<? super A, ? extends O> harvest,
      @Nullable Predicate<A> isReady,
      long period) {
    this.allocate = allocate;
    this.aggregate = aggregate;
    this.harvest = harvest;
    this.isReady = isReady;
    this.period = period;
  }

  public static <I, A, O> Graph<FlowShape<I, O>, NotUsed> graph(
      Creator<? extends A> allocate,
      Function2<? super A, ? super I, Pair<A, Boolean>> aggregate,
      Function<? super A, ? extends O> harvest,
      @Nullable Pair<Predicate<A>, Duration> emitOnTimer) {
    if (emitOnTimer != null) {
      Arguments.notNull(emitOnTimer.first(), "The predicate of emitOnTimer");
      Arguments.positive(emitOnTimer.second(), "The interval of emitOnTimer");
    }
    Predicate<A> isReady = emitOnTimer == null ? null : emitOnTimer.first();
    long period = emitOnTimer == null ? 0 : Durations.nanos(emitOnTimer.second());
    return StepGraph.<I, O, NotUsed, Step<I, O>>waitingFlow(
        "aggregateWithBoundary",
        aggregate,
        () -> new AggregateWithBoundary<I, A, O>(allocate, aggregate, harvest, isReady, period));
  }

  @Override
  protected void onStart() {
    started = now();
  }

  @Override
  public boolean accept(I element) {
    try {
      A before = current;
      Pair<A, Boolean> after =
          given(aggregate.apply(before == null ? given(allocate.create()) : before, element));
      boolean boundary = given(after.second());
      current = given(after.first());
      closed = boundary;
      if (before == null && isReady != null) {
        awaitNextCheck();
      }
    } catch (Throwable failure) {
      supervise(failure, element);
    }
    return advance();
  }

  private void awaitNextCheck() {
    deadline.set(this, Deadline.nextPeriod(started, period, now()));
  }

  @Override
  void onDeadline() {
    if (current == null || closed || isReady == null) {
      return;
    }
    awaitNextCheck();
    try {
      closed = isReady.test(current);
    } catch (Throwable failure) {
      supervise(failure, null);
    }
  }

  @Override
  protected boolean advance() {
    while (demand && current != null && (closed || upstreamDone) && !hasEnded()) {
      A full = current;
      current = null;
      O result;
      try {
        result = given(harvest.apply(full));
      } catch (Throwable failure) {
        supervise(failure, full);
        break;
      }
      demand = false;
      demand = next.accept(result);
    }
    return update();
  }

  @Override
  protected boolean update() {
    return upstreamDone ? current == null && complete() : readAhead(demand);
  }

  @Override
  protected void onRestart() {
    discardHeld();
  }

  @Override
  void discardHeld() {
    if (current != null) {
      discard(current);
      current = null;
    }
  }
}
