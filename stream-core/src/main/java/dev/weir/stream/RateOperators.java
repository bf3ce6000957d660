package dev.weir.stream;

import dev.weir.OverflowStrategy;
import dev.weir.ThrottleMode;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.internal.operators.rate.Batch;
import dev.weir.internal.operators.rate.Buffer;
import dev.weir.internal.operators.rate.Expand;
import dev.weir.internal.operators.time.Throttle;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import java.time.Duration;
import java.util.Iterator;

/**
 * Operators that let upstream and downstream go at different speeds. A failure from upstream does
 * not wait for what they hold.
 */
interface RateOperators<Out, Mat> extends Extensible<Out, Mat> {
  /**
   * Reads up to {@code size} elements ahead of downstream, from the start.
   *
   * <p><b>Emits</b> the oldest element that it holds. <b>Backpressures</b> only if it is full and
   * the strategy says so. <b>Completes</b> after upstream, once it is empty. <b>Cancels</b> with
   * downstream. <b>Discards</b> what the strategy drops, and what it holds when it stops.
   */
  default Operators<Out, Mat> buffer(int size, OverflowStrategy overflowStrategy) {
    Arguments.positive(size, "size");
    Arguments.notNull(overflowStrategy, "overflowStrategy");
    return via(
        StepGraph.waitingFlow("buffer", null, () -> new Buffer<Out>(size, overflowStrategy)));
  }

  /**
   * Reads one element ahead, so that upstream's work does not wait for downstream's demand.
   *
   * <p><b>Emits</b> the element that it holds, and <b>backpressures</b> until then.
   * <b>Completes</b> after upstream and that element. <b>Cancels</b> with downstream, and
   * <b>discards</b> it.
   */
  default Operators<Out, Mat> detach() {
    return via(
        StepGraph.waitingFlow(
            "detach", null, () -> new Buffer<Out>(1, OverflowStrategy.BACKPRESSURE)));
  }

  /**
   * Slows the stream to {@code elements} per period, evenly spread. After a pause, a tenth of a
   * second's worth may pass at once, and at least one.
   *
   * <p><b>Emits</b> when the rate allows, and <b>backpressures</b> until then. <b>Completes</b>
   * after upstream and the one element that it may hold. <b>Cancels</b> with downstream, and
   * <b>discards</b> that element.
   */
  default Operators<Out, Mat> throttle(int elements, Duration per) {
    return throttle(elements, per, Throttle.defaultBurst(elements, per), ThrottleMode.SHAPING);
  }

  /**
   * As {@link #throttle(int, Duration, int, Function, ThrottleMode)}, with each element costing 1.
   */
  default Operators<Out, Mat> throttle(
      int elements, Duration per, int maximumBurst, ThrottleMode mode) {
    Arguments.positive(elements, "elements");
    return throttle(elements, per, maximumBurst, element -> 1, mode);
  }

  /**
   * As {@link #throttle(int, Duration, int, Function, ThrottleMode)}, shaping, with a burst of a
   * tenth of a second's worth and at least 1.
   */
  default Operators<Out, Mat> throttle(
      int cost, Duration per, Function<? super Out, Integer> costFunction) {
    int burst = Throttle.defaultBurst(cost, per);
    return throttle(cost, per, burst, costFunction, ThrottleMode.SHAPING);
  }

  /**
   * Limits the stream to a total {@code cost} per period. Credit builds up evenly, to at most
   * {@code maximumBurst}, which is also what there is at the start. When shaping, an element that
   * costs more than that waits for the difference.
   *
   * <p><b>Emits</b> an element once it is paid for. Until then it <b>backpressures</b> if shaping;
   * if enforcing, it fails with a {@link dev.weir.RateExceededException}. <b>Completes</b> after
   * upstream and the one element that it may hold. <b>Cancels</b> with downstream, and
   * <b>discards</b> that element. <b>Supervision</b> applies to the function and to a negative
   * cost; the element is discarded, and the credit stays as it is.
   */
  default Operators<Out, Mat> throttle(
      int cost,
      Duration per,
      int maximumBurst,
      Function<? super Out, Integer> costFunction,
      ThrottleMode mode) {
    Arguments.positive(cost, "cost");
    Arguments.positive(per, "per");
    Arguments.notNegative(maximumBurst, "maximumBurst");
    Arguments.notNull(costFunction, "costFunction");
    Arguments.notNull(mode, "mode");
    return via(
        StepGraph.waitingFlow(
            "throttle",
            null,
            () -> new Throttle<Out>(cost, per, maximumBurst, costFunction, mode)));
  }

  /** As {@link #batchWeighted}, with each element costing 1. */
  default <S> Operators<S, Mat> batch(
      long max,
      Function<? super Out, ? extends S> seed,
      Function2<? super S, ? super Out, ? extends S> aggregate) {
    return via(Batch.<Out, S>graph("batch", max, element -> 1L, seed, aggregate));
  }

  /**
   * Combines the elements that arrive while downstream is busy, up to a total cost of {@code max}.
   * {@code seed} starts a batch from its first element, whatever that costs.
   *
   * <p><b>Emits</b> on demand, if there is a batch. <b>Backpressures</b> once it holds an element
   * that did not fit. <b>Completes</b> after upstream and the last batch. <b>Cancels</b> with
   * downstream. <b>Discards</b> the batch as a whole, and that element. <b>Supervision</b> applies
   * to the functions and to a negative cost: the element is discarded, and on a restart the batch.
   */
  default <S> Operators<S, Mat> batchWeighted(
      long max,
      Function<? super Out, Long> costFunction,
      Function<? super Out, ? extends S> seed,
      Function2<? super S, ? super Out, ? extends S> aggregate) {
    return via(Batch.<Out, S>graph("batchWeighted", max, costFunction, seed, aggregate));
  }

  /** As {@link #conflateWithSeed}, with the first element as the seed. */
  default Operators<Out, Mat> conflate(
      Function2<? super Out, ? super Out, ? extends Out> aggregate) {
    return via(Batch.<Out, Out>graph("conflate", 1, element -> 0L, element -> element, aggregate));
  }

  /**
   * Sums up, in one value, the elements that arrive while downstream is busy. Keeping that value
   * small is up to {@code aggregate}.
   *
   * <p><b>Emits</b> on demand, if there is a value. Never <b>backpressures</b>. <b>Completes</b>
   * after upstream and the last value. <b>Cancels</b> with downstream, and <b>discards</b> the
   * value. <b>Supervision</b> applies to the functions: the element is discarded, and on a restart
   * the value.
   */
  default <S> Operators<S, Mat> conflateWithSeed(
      Function<? super Out, ? extends S> seed,
      Function2<? super S, ? super Out, ? extends S> aggregate) {
    return via(Batch.<Out, S>graph("conflateWithSeed", 1, element -> 0L, seed, aggregate));
  }

  /**
   * Keeps a fast downstream supplied from an iterator, which may be endless, over the latest
   * element. Each element's iterator is asked for at least one value before it is replaced.
   *
   * <p><b>Emits</b> on demand, while the iterator has values. <b>Backpressures</b> while it holds
   * an element that was not expanded yet. <b>Completes</b> after upstream and that element's first
   * value. <b>Cancels</b> with downstream, and <b>discards</b> that element. <b>Supervision</b>
   * applies to the function and its iterator, and waits for the next element.
   */
  default <T> Operators<T, Mat> expand(
      Function<? super Out, ? extends Iterator<? extends T>> expander) {
    return via(Expand.<Out, T>of(Arguments.notNull(expander, "expander")));
  }

  /**
   * Passes on every element, and fills the gaps between them from an iterator over the latest.
   *
   * <p><b>Emits</b> on demand: a new element if there is one, or else the iterator's next value.
   * <b>Backpressures</b>, <b>completes</b>, <b>cancels</b>, <b>discards</b> and applies
   * <b>supervision</b> as {@link #expand} does.
   */
  default Operators<Out, Mat> extrapolate(
      Function<? super Out, ? extends Iterator<? extends Out>> extrapolator) {
    return via(Expand.<Out>extrapolating(Arguments.notNull(extrapolator, "extrapolator"), null));
  }

  /** As {@link #extrapolate(Function)}, as if upstream had begun with {@code initial}. */
  default Operators<Out, Mat> extrapolate(
      Function<? super Out, ? extends Iterator<? extends Out>> extrapolator, Out initial) {
    Arguments.notNull(extrapolator, "extrapolator");
    return via(Expand.<Out>extrapolating(extrapolator, Arguments.notNull(initial, "initial")));
  }
}
