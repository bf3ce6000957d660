package dev.weir.stream;

import dev.weir.DelayOverflowStrategy;
import dev.weir.DelayStrategy;
import dev.weir.Pair;
import dev.weir.function.Creator;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.function.Predicate;
import dev.weir.internal.operators.time.AggregateWithBoundary;
import dev.weir.internal.operators.time.Debounce;
import dev.weir.internal.operators.time.Delay;
import dev.weir.internal.operators.time.DropWithin;
import dev.weir.internal.operators.time.GroupedWithin;
import dev.weir.internal.operators.time.InitialDelay;
import dev.weir.internal.operators.time.KeepAlive;
import dev.weir.internal.operators.time.Sample;
import dev.weir.internal.operators.time.TakeWithin;
import dev.weir.internal.operators.time.Timeout;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Durations;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Operators that depend on the clock, which is the materializer's. Times count from the moment that
 * the stream starts, and one that the clock equals has come. A failure from upstream does not wait
 * for what they hold.
 */
interface TimeOperators<Out, Mat> extends Extensible<Out, Mat> {
  /**
   * Fails with an {@link dev.weir.InitialTimeoutException} unless the first element passes in time.
   *
   * <p><b>Emits</b>, <b>backpressures</b>, <b>completes</b> and <b>cancels</b> with its neighbours.
   * Holds nothing.
   */
  default Operators<Out, Mat> initialTimeout(Duration timeout) {
    return via(Timeout.Kind.INITIAL.<Out>after(timeout));
  }

  /**
   * Fails with a {@link dev.weir.CompletionTimeoutException} unless upstream completes in time.
   *
   * <p><b>Emits</b>, <b>backpressures</b>, <b>completes</b> and <b>cancels</b> with its neighbours.
   * Holds nothing.
   */
  default Operators<Out, Mat> completionTimeout(Duration timeout) {
    return via(Timeout.Kind.COMPLETION.<Out>after(timeout));
  }

  /**
   * Fails with a {@link dev.weir.StreamIdleTimeoutException} when no element has passed for {@code
   * timeout}, whichever side is the slow one.
   *
   * <p><b>Emits</b>, <b>backpressures</b>, <b>completes</b> and <b>cancels</b> with its neighbours.
   * Holds nothing.
   */
  default Operators<Out, Mat> idleTimeout(Duration timeout) {
    return via(Timeout.Kind.IDLE.<Out>after(timeout));
  }

  /**
   * Fails with a {@link dev.weir.BackpressureTimeoutException} when no demand follows the start, or
   * an element, within {@code timeout}.
   *
   * <p><b>Emits</b>, <b>backpressures</b>, <b>completes</b> and <b>cancels</b> with its neighbours.
   * Holds nothing.
   */
  default Operators<Out, Mat> backpressureTimeout(Duration timeout) {
    return via(Timeout.Kind.BACKPRESSURE.<Out>after(timeout));
  }

  /**
   * Passes elements on for {@code duration}.
   *
   * <p><b>Emits</b> when upstream does. <b>Backpressures</b> with downstream. <b>Completes</b> with
   * upstream or when the time is up, and then <b>cancels</b> upstream. Holds nothing.
   */
  default Operators<Out, Mat> takeWithin(Duration duration) {
    Arguments.notNegative(duration, "duration");
    return via(StepGraph.waitingFlow("takeWithin", null, () -> new TakeWithin<Out>(duration)));
  }

  /**
   * Leaves out the elements that arrive within {@code duration}. They do not count as discarded.
   *
   * <p><b>Emits</b> each later element. <b>Backpressures</b>, <b>completes</b> and <b>cancels</b>
   * with its neighbours. Holds nothing.
   */
  default Operators<Out, Mat> dropWithin(Duration duration) {
    Arguments.notNegative(duration, "duration");
    return via(StepGraph.waitingFlow("dropWithin", null, () -> new DropWithin<Out>(duration)));
  }

  /**
   * Asks upstream for nothing until {@code delay} has passed.
   *
   * <p><b>Emits</b> when upstream does. <b>Backpressures</b> during the delay, and then with
   * downstream. <b>Completes</b> and <b>cancels</b> with its neighbours. Holds nothing.
   */
  default Operators<Out, Mat> initialDelay(Duration delay) {
    Arguments.notNegative(delay, "delay");
    return via(StepGraph.waitingFlow("initialDelay", null, () -> new InitialDelay<Out>(delay)));
  }

  /**
   * Holds each element for {@code delay}, counted from its arrival. The buffer has the size of
   * {@link dev.weir.graph.Attributes#inputBuffer}, 256 unless that is set.
   *
   * <p><b>Emits</b> the oldest element once its time has come. <b>Backpressures</b> if the buffer
   * is full and the strategy says so, or is to emit early and there is no demand. <b>Completes</b>
   * after upstream, once it is empty. <b>Cancels</b> with downstream. <b>Discards</b> what the
   * strategy drops, and what it holds when it stops.
   */
  default Operators<Out, Mat> delay(Duration delay, DelayOverflowStrategy overflowStrategy) {
    DelayStrategy<Out> fixed = DelayStrategy.fixedDelay(delay);
    return via(Delay.<Out>graph("delay", () -> fixed, overflowStrategy));
  }

  /**
   * As {@link #delay}, with each element's delay from a strategy that each run makes for itself.
   *
   * <p><b>Emits</b> in upstream's order, so a long delay holds up the shorter ones behind it.
   * <b>Backpressures</b>, <b>completes</b>, <b>cancels</b> and <b>discards</b> as {@code delay}
   * does. <b>Supervision</b> applies to the strategy and its making: the element is discarded, and
   * a restart makes a new strategy but keeps the buffer.
   */
  default Operators<Out, Mat> delayWith(
      Creator<? extends DelayStrategy<? super Out>> delayStrategy,
      DelayOverflowStrategy overflowStrategy) {
    Arguments.notNull(delayStrategy, "delayStrategy");
    return via(Delay.<Out>graph("delayWith", delayStrategy, overflowStrategy));
  }

  /**
   * Passes on an element once no other has followed it for {@code quiet}. Those that are followed
   * sooner are left out, and do not count as discarded.
   *
   * <p><b>Emits</b> when upstream has been quiet for that long. Never <b>backpressures</b>: an
   * element that still waits for demand when the next is due is <b>discarded</b>. <b>Completes</b>
   * after upstream and its last element, which does not wait for the time. <b>Cancels</b> with
   * downstream, and discards the two elements that it may hold.
   */
  default Operators<Out, Mat> debounce(Duration quiet) {
    Arguments.positive(quiet, "quiet");
    long nanos = Durations.nanos(quiet);
    return via(StepGraph.waitingFlow("debounce", null, () -> new Debounce<Out>(nanos)));
  }

  /**
   * Passes on the last element of each {@code period}, and nothing for a period without one. The
   * others do not count as discarded. Code that blocks upstream delays the timer, unless an {@code
   * async()} follows it.
   *
   * <p><b>Emits</b> at the end of a period. Never <b>backpressures</b>: an element that still waits
   * for demand when the next is due is <b>discarded</b>. <b>Completes</b> after upstream and its
   * last element, which does not wait for the period to end. <b>Cancels</b> with downstream, and
   * discards the two elements that it may hold.
   */
  default Operators<Out, Mat> sample(Duration period) {
    Arguments.positive(period, "period");
    long nanos = Durations.nanos(period);
    return via(StepGraph.waitingFlow("sample", null, () -> new Sample<Out>(nanos)));
  }

  /**
   * Adds an element whenever none has been emitted for {@code maxIdle}. Added elements do not pile
   * up while there is no demand, and one from upstream goes first.
   *
   * <p><b>Emits</b> when upstream does or has been idle. <b>Backpressures</b> once it has read one
   * element ahead. <b>Completes</b> after upstream and that element. <b>Cancels</b> with
   * downstream, and <b>discards</b> it. <b>Supervision</b> applies to {@code injected}, and skips
   * one beat.
   */
  default Operators<Out, Mat> keepAlive(Duration maxIdle, Creator<? extends Out> injected) {
    Arguments.positive(maxIdle, "maxIdle");
    Arguments.notNull(injected, "injected");
    return via(
        StepGraph.waitingFlow("keepAlive", injected, () -> new KeepAlive<Out>(maxIdle, injected)));
  }

  /**
   * Gathers elements into unmodifiable lists of up to {@code maxNumber}, and hands on a shorter one
   * at the end of each period. Periods count from the last list; one without elements gives none.
   *
   * <p><b>Emits</b> a list that is full or overdue; an overdue one grows until there is demand.
   * <b>Backpressures</b> while the list is full. <b>Completes</b> after upstream and the last list.
   * <b>Cancels</b> with downstream, and <b>discards</b> each element that it holds.
   */
  default Operators<List<Out>, Mat> groupedWithin(int maxNumber, Duration period) {
    return via(
        GroupedWithin.<Out>graph(
            "groupedWithin", Long.MAX_VALUE, maxNumber, element -> 0L, period));
  }

  /**
   * As {@link #groupedWeightedWithin(long, int, Function, Duration)}, with no limit on the number,
   * so that only time bounds a list of elements that weigh nothing.
   */
  default Operators<List<Out>, Mat> groupedWeightedWithin(
      long maxWeight, Function<? super Out, Long> costFunction, Duration period) {
    return groupedWeightedWithin(maxWeight, Integer.MAX_VALUE, costFunction, period);
  }

  /**
   * As {@link #groupedWithin}, but a list is also full when it weighs {@code maxWeight}, or the
   * next element would take it past that. An element that is heavier still gets a list of its own.
   *
   * <p><b>Emits</b>, <b>backpressures</b>, <b>completes</b>, <b>cancels</b> and <b>discards</b> as
   * {@code groupedWithin} does. <b>Supervision</b> applies to the function and to a negative
   * weight; the element is discarded, and the list is kept even on a restart.
   */
  default Operators<List<Out>, Mat> groupedWeightedWithin(
      long maxWeight, int maxNumber, Function<? super Out, Long> costFunction, Duration period) {
    return via(
        GroupedWithin.<Out>graph(
            "groupedWeightedWithin", maxWeight, maxNumber, costFunction, period));
  }

  /**
   * Gathers elements into an aggregate, which {@code allocate} makes for the first of them. {@code
   * aggregate} returns the new aggregate and whether it is closed. The predicate of {@code
   * emitOnTimer} may close it too, and is asked once per interval. Keeping it small is up to them.
   *
   * <p><b>Emits</b> what {@code harvest} makes of a closed aggregate. <b>Backpressures</b> with
   * downstream. <b>Completes</b> after upstream and the last aggregate. <b>Cancels</b> with
   * downstream, and <b>discards</b> the aggregate as a whole. <b>Supervision</b> applies to all
   * functions: the element is discarded, and the aggregate on a restart or if its harvest fails.
   */
  default <Agg, Emit> Operators<Emit, Mat> aggregateWithBoundary(
      Creator<? extends Agg> allocate,
      Function2<? super Agg, ? super Out, Pair<Agg, Boolean>> aggregate,
      Function<? super Agg, ? extends Emit> harvest,
      Optional<Pair<Predicate<Agg>, Duration>> emitOnTimer) {
    Arguments.notNull(allocate, "allocate");
    Arguments.notNull(aggregate, "aggregate");
    Arguments.notNull(harvest, "harvest");
    Arguments.notNull(emitOnTimer, "emitOnTimer");
    return via(
        AggregateWithBoundary.<Out, Agg, Emit>graph(
            allocate, aggregate, harvest, emitOnTimer.orElse(null)));
  }
}
