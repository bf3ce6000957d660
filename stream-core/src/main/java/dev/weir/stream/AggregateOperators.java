package dev.weir.stream;

import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.function.Predicate;
import dev.weir.internal.operators.aggregate.Fold;
import dev.weir.internal.operators.aggregate.FoldWhile;
import dev.weir.internal.operators.aggregate.Grouped;
import dev.weir.internal.operators.aggregate.GroupedAdjacent;
import dev.weir.internal.operators.aggregate.GroupedWeighted;
import dev.weir.internal.operators.aggregate.Reduce;
import dev.weir.internal.operators.aggregate.Scan;
import dev.weir.internal.operators.aggregate.Sliding;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import java.util.List;

/** Operators that make one element out of several. */
interface AggregateOperators<Out, Mat> extends Extensible<Out, Mat> {
  /**
   * Emits {@code zero} and then each running result. Every run starts from the same {@code zero},
   * so it should be immutable.
   *
   * <p><b>Emits</b> {@code zero} on the first demand, then once for each element.
   * <b>Backpressures</b> and <b>cancels</b> with downstream. <b>Completes</b> with upstream, but
   * not before {@code zero} is out. <b>Supervision</b> applies to the function; the element is
   * discarded, and a restart emits {@code zero} and goes on from there.
   */
  default <T> Operators<T, Mat> scan(
      T zero, Function2<? super T, ? super Out, ? extends T> function) {
    Arguments.notNull(zero, "zero");
    Arguments.notNull(function, "function");
    return via(StepGraph.flow("scan", function, () -> new Scan<Out, T>(zero, function)));
  }

  /**
   * Folds all elements into one. Every run starts from the same {@code zero}, so it should be
   * immutable.
   *
   * <p><b>Emits</b> the result when upstream completes, and then <b>completes</b>.
   * <b>Backpressures</b> until downstream first asks. <b>Cancels</b> with downstream.
   * <b>Discards</b> a finished result that nobody took. <b>Supervision</b> applies to the function;
   * the element is discarded, and a restart goes back to {@code zero}.
   */
  default <T> Operators<T, Mat> fold(
      T zero, Function2<? super T, ? super Out, ? extends T> function) {
    Arguments.notNull(zero, "zero");
    Arguments.notNull(function, "function");
    return via(StepGraph.flow("fold", function, () -> new Fold<Out, T>(zero, function)));
  }

  /**
   * Gathers elements into unmodifiable lists of {@code n}; the last may be shorter.
   *
   * <p><b>Emits</b> when a group is full or upstream completes. <b>Backpressures</b> and
   * <b>cancels</b> with downstream. <b>Completes</b> after the last group. <b>Discards</b> the
   * elements of an unfinished group, one by one.
   */
  default Operators<List<Out>, Mat> grouped(int n) {
    Arguments.positive(n, "n");
    return via(StepGraph.flow("grouped", () -> new Grouped<Out>(n)));
  }

  /**
   * As {@link #fold}, but asks {@code predicate} about the result after each element. Once it says
   * no, <b>emits</b> that result, <b>completes</b> and <b>cancels</b> upstream. <b>Supervision</b>
   * applies to the predicate too; the element has been folded by then, and is not discarded.
   */
  default <T> Operators<T, Mat> foldWhile(
      T zero,
      Predicate<? super T> predicate,
      Function2<? super T, ? super Out, ? extends T> function) {
    Arguments.notNull(zero, "zero");
    Arguments.notNull(predicate, "predicate");
    Arguments.notNull(function, "function");
    return via(
        StepGraph.flow(
            "foldWhile", function, () -> new FoldWhile<Out, T>(zero, predicate, function)));
  }

  /**
   * Folds all elements into the first. Fails with {@link java.util.NoSuchElementException} if there
   * is none.
   *
   * <p><b>Emits</b> the result when upstream completes, and then <b>completes</b>.
   * <b>Backpressures</b> until downstream first asks. <b>Cancels</b> with downstream.
   * <b>Discards</b> the result so far. <b>Supervision</b> applies to the function; the element is
   * discarded, and a restart discards the result so far and begins with the next element.
   */
  default Operators<Out, Mat> reduce(Function2<? super Out, ? super Out, ? extends Out> function) {
    Arguments.notNull(function, "function");
    return via(StepGraph.flow("reduce", function, () -> new Reduce<Out>(function)));
  }

  /**
   * As {@link #grouped}, but a group is full once it weighs at least {@code minWeight}. A weight
   * must not be negative, and nothing bounds the number of elements that weigh 0.
   * <b>Supervision</b> applies to the function; the element is discarded and, on a restart, the
   * unfinished group.
   */
  default Operators<List<Out>, Mat> groupedWeighted(
      long minWeight, Function<? super Out, Long> costFunction) {
    Arguments.positive(minWeight, "minWeight");
    Arguments.notNull(costFunction, "costFunction");
    return via(
        StepGraph.flow(
            "groupedWeighted",
            costFunction,
            () -> new GroupedWeighted<Out>(minWeight, costFunction)));
  }

  /**
   * Gathers neighbours whose keys are equal, and not null, into unmodifiable lists. Only {@link
   * #groupedAdjacentByWeighted} bounds a group.
   *
   * <p><b>Emits</b> a group when an element comes that does not belong to it, or upstream
   * completes. <b>Backpressures</b> and <b>cancels</b> with downstream. <b>Completes</b> after the
   * last group. <b>Discards</b> the elements of an unfinished group, one by one. <b>Supervision</b>
   * applies to the function; the element is discarded and, on a restart, the unfinished group.
   */
  default <K> Operators<List<Out>, Mat> groupedAdjacentBy(Function<? super Out, ? extends K> key) {
    Arguments.notNull(key, "key");
    return via(
        StepGraph.flow(
            "groupedAdjacentBy",
            key,
            () -> new GroupedAdjacent<Out>(key, Long.MAX_VALUE, element -> 0L)));
  }

  /**
   * As {@link #groupedAdjacentBy}, but an element that would take its group past {@code maxWeight}
   * begins a new one. One that is heavier by itself stays alone. A weight must not be negative.
   */
  default <K> Operators<List<Out>, Mat> groupedAdjacentByWeighted(
      Function<? super Out, ? extends K> key,
      long maxWeight,
      Function<? super Out, Long> costFunction) {
    Arguments.notNull(key, "key");
    Arguments.positive(maxWeight, "maxWeight");
    Arguments.notNull(costFunction, "costFunction");
    return via(
        StepGraph.flow(
            "groupedAdjacentByWeighted",
            key,
            () -> new GroupedAdjacent<Out>(key, maxWeight, costFunction)));
  }

  /**
   * Emits unmodifiable windows of {@code n} elements, each starting {@code step} elements after the
   * one before. Elements between two windows do not count as discarded.
   *
   * <p><b>Emits</b> when a window is full; and a shorter one when upstream completes, if it has an
   * element that was in no other. <b>Backpressures</b> and <b>cancels</b> with downstream.
   * <b>Completes</b> after the last window. Holds up to {@code n} elements, and <b>discards</b>
   * those that were in no window yet.
   */
  default Operators<List<Out>, Mat> sliding(int n, int step) {
    Arguments.positive(n, "n");
    Arguments.positive(step, "step");
    return via(StepGraph.flow("sliding", () -> new Sliding<Out>(n, step)));
  }
}
