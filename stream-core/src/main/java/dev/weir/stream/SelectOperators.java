package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.StreamLimitReachedException;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.function.Predicate;
import dev.weir.graph.FanInShape2;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.SourceShape;
import dev.weir.internal.operators.fanin.TakeUntilSignal;
import dev.weir.internal.operators.select.Collect;
import dev.weir.internal.operators.select.CollectType;
import dev.weir.internal.operators.select.Distinct;
import dev.weir.internal.operators.select.Drop;
import dev.weir.internal.operators.select.DropRepeated;
import dev.weir.internal.operators.select.DropWhile;
import dev.weir.internal.operators.select.Filter;
import dev.weir.internal.operators.select.FilterNot;
import dev.weir.internal.operators.select.Limit;
import dev.weir.internal.operators.select.Take;
import dev.weir.internal.operators.select.TakeWhile;
import dev.weir.internal.step.JunctionGraph;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import java.util.Optional;

/** Operators that leave elements out, or end the stream early. */
interface SelectOperators<Out, Mat> extends Extensible<Out, Mat> {

  /**
   * Passes on the elements that satisfy a predicate. The others do not count as discarded.
   *
   * <p><b>Emits</b> when the predicate holds. <b>Backpressures</b>, <b>completes</b> and
   * <b>cancels</b> with its neighbours. <b>Supervision</b> applies to the predicate; the element is
   * discarded.
   */
  default Operators<Out, Mat> filter(Predicate<? super Out> predicate) {
    Arguments.notNull(predicate, "predicate");
    return via(StepGraph.flow("filter", predicate, () -> new Filter<Out>(predicate)));
  }

  /**
   * Passes on the first {@code n} elements.
   *
   * <p><b>Emits</b> when upstream does. <b>Backpressures</b> with downstream. <b>Completes</b> with
   * upstream or after {@code n} elements, and then <b>cancels</b> upstream. Holds nothing.
   */
  default Operators<Out, Mat> take(long n) {
    Arguments.notNegative(n, "n");
    return via(StepGraph.flow("take", () -> new Take<Out>(n)));
  }

  /**
   * Leaves out the first {@code n} elements. They do not count as discarded.
   *
   * <p><b>Emits</b> each later element. <b>Backpressures</b>, <b>completes</b> and <b>cancels</b>
   * with its neighbours. Holds nothing.
   */
  default Operators<Out, Mat> drop(long n) {
    Arguments.notNegative(n, "n");
    return via(StepGraph.flow("drop", () -> new Drop<Out>(n)));
  }

  /** As {@link #filter}, for the elements that do not satisfy the predicate. */
  default Operators<Out, Mat> filterNot(Predicate<? super Out> predicate) {
    Arguments.notNull(predicate, "predicate");
    return via(StepGraph.flow("filterNot", predicate, () -> new FilterNot<Out>(predicate)));
  }

  /**
   * Filters and maps at once. Elements for which the function gives nothing do not count as
   * discarded.
   *
   * <p><b>Emits</b> when the function gives a value. <b>Backpressures</b>, <b>completes</b> and
   * <b>cancels</b> with its neighbours. <b>Supervision</b> applies to the function; the element is
   * discarded.
   */
  default <T> Operators<T, Mat> collect(
      Function<? super Out, ? extends Optional<? extends T>> function) {
    return via(this.<T>collecting("collect", function, false));
  }

  /** The same as {@link #collect}. */
  default <T> Operators<T, Mat> mapOption(
      Function<? super Out, ? extends Optional<? extends T>> function) {
    return via(this.<T>collecting("mapOption", function, false));
  }

  /**
   * As {@link #collect}, but <b>completes</b> and <b>cancels</b> upstream after the first value.
   */
  default <T> Operators<T, Mat> collectFirst(
      Function<? super Out, ? extends Optional<? extends T>> function) {
    return this.<T>via(this.<T>collecting("collectFirst", function, false)).take(1);
  }

  /**
   * As {@link #collect}, but <b>completes</b> and <b>cancels</b> upstream when the function first
   * gives nothing.
   */
  default <T> Operators<T, Mat> collectWhile(
      Function<? super Out, ? extends Optional<? extends T>> function) {
    return via(this.<T>collecting("collectWhile", function, true));
  }

  private <T> Graph<FlowShape<Out, T>, NotUsed> collecting(
      String operator,
      Function<? super Out, ? extends Optional<? extends T>> function,
      boolean completeOnEmpty) {
    Arguments.notNull(function, "function");
    return StepGraph.flow(operator, function, () -> new Collect<Out, T>(function, completeOnEmpty));
  }

  /**
   * Passes on the elements of one type. The others do not count as discarded.
   *
   * <p><b>Emits</b> each element of the type. <b>Backpressures</b>, <b>completes</b> and
   * <b>cancels</b> with its neighbours. Holds nothing.
   */
  default <T> Operators<T, Mat> collectType(Class<T> type) {
    Class<T> boxed = CollectType.boxed(Arguments.notNull(type, "type"));
    return via(StepGraph.flow("collectType", () -> new CollectType<Out, T>(boxed)));
  }

  /** As {@link #takeWhile(Predicate, boolean)}, without the element that fails the predicate. */
  default Operators<Out, Mat> takeWhile(Predicate<? super Out> predicate) {
    return takeWhile(predicate, false);
  }

  /**
   * Passes elements on until one fails the predicate. That one is passed on too if {@code
   * inclusive}, and does not count as discarded otherwise.
   *
   * <p><b>Emits</b> when upstream does. <b>Backpressures</b> with downstream. <b>Completes</b> with
   * upstream or when the predicate fails, and then <b>cancels</b> upstream. <b>Supervision</b>
   * applies to the predicate; the element is discarded.
   */
  default Operators<Out, Mat> takeWhile(Predicate<? super Out> predicate, boolean inclusive) {
    Arguments.notNull(predicate, "predicate");
    return via(
        StepGraph.flow(
            "takeWhile", predicate, () -> new TakeWhile<Out>(predicate, false, inclusive)));
  }

  /**
   * As {@link #takeWhile(Predicate, boolean)}, up to and including the first element that satisfies
   * the predicate.
   */
  default Operators<Out, Mat> takeUntil(Predicate<? super Out> predicate) {
    Arguments.notNull(predicate, "predicate");
    return via(
        StepGraph.flow("takeUntil", predicate, () -> new TakeWhile<Out>(predicate, true, true)));
  }

  /**
   * Leaves elements out until one fails the predicate. They do not count as discarded.
   *
   * <p><b>Emits</b> that element and each later one. <b>Backpressures</b>, <b>completes</b> and
   * <b>cancels</b> with its neighbours. <b>Supervision</b> applies to the predicate; the element is
   * discarded.
   */
  default Operators<Out, Mat> dropWhile(Predicate<? super Out> predicate) {
    Arguments.notNull(predicate, "predicate");
    return via(StepGraph.flow("dropWhile", predicate, () -> new DropWhile<Out>(predicate)));
  }

  /** As {@link #dropRepeated(Function2)}, with {@code equals}. */
  default Operators<Out, Mat> dropRepeated() {
    return via(StepGraph.flow("dropRepeated", () -> new DropRepeated<Out>(Object::equals)));
  }

  /**
   * Leaves out each element that is the same as the one just before it, whether that one was passed
   * on or not. {@code same} gets the earlier one first. Repeats do not count as discarded.
   *
   * <p><b>Emits</b> each other element. <b>Backpressures</b>, <b>completes</b> and <b>cancels</b>
   * with its neighbours. <b>Supervision</b> applies to the function; the element is discarded, and
   * a restart forgets the one before it.
   */
  default Operators<Out, Mat> dropRepeated(Function2<? super Out, ? super Out, Boolean> same) {
    Arguments.notNull(same, "same");
    return via(StepGraph.flow("dropRepeated", same, () -> new DropRepeated<Out>(same)));
  }

  /** As {@link #distinctBy}, where each element is its own key. */
  default Operators<Out, Mat> distinct(int maxKeys) {
    Arguments.positive(maxKeys, "maxKeys");
    return via(StepGraph.flow("distinct", () -> new Distinct<Out>(maxKeys, element -> element)));
  }

  /**
   * Leaves out each element whose key equals that of an earlier one. It remembers {@code maxKeys}
   * keys. Past that it forgets the one that it has not seen for longest, so an element with that
   * key passes again. A key must not be null. Repeats do not count as discarded.
   *
   * <p><b>Emits</b> each element with a key that it does not remember. <b>Backpressures</b>,
   * <b>completes</b> and <b>cancels</b> with its neighbours. <b>Supervision</b> applies to the
   * function; the element is discarded, and a restart forgets all keys.
   */
  default Operators<Out, Mat> distinctBy(int maxKeys, Function<? super Out, ?> key) {
    Arguments.positive(maxKeys, "maxKeys");
    Arguments.notNull(key, "key");
    return via(StepGraph.flow("distinctBy", key, () -> new Distinct<Out>(maxKeys, key)));
  }

  /**
   * Passes elements on until {@code other} emits an element or completes. That element is only a
   * signal, and does not count as discarded.
   *
   * <p><b>Emits</b> each element until then. <b>Backpressures</b> with downstream, but listens to
   * {@code other} without demand too. <b>Completes</b> at the signal or with upstream, and fails as
   * soon as either stream does. <b>Cancels</b> both then, and with downstream.
   */
  default Operators<Out, Mat> takeUntilSignal(Graph<? extends SourceShape<?>, ?> other) {
    Graph<FanInShape2<Out, Object, Out>, NotUsed> junction =
        JunctionGraph.fanIn(
            "takeUntilSignal",
            null,
            2,
            () -> new FanInShape2<Out, Object, Out>("takeUntilSignal"),
            () -> new TakeUntilSignal<Out>());
    return via(Attach.secondInput(junction, other));
  }

  /** As {@link #limitWeighted}, where each element weighs 1. */
  default Operators<Out, Mat> limit(long max) {
    Arguments.notNegative(max, "max");
    return via(StepGraph.flow("limit", () -> new Limit<Out>(max, element -> 1L)));
  }

  /**
   * Fails with a {@link StreamLimitReachedException} when the elements so far weigh more than
   * {@code max}. A weight must not be negative.
   *
   * <p><b>Emits</b> each element within the limit, and <b>discards</b> the first one past it.
   * <b>Backpressures</b>, <b>completes</b> and <b>cancels</b> with its neighbours.
   * <b>Supervision</b> applies to the function, but not to the limit; the element is discarded, and
   * a restart counts from 0.
   */
  default Operators<Out, Mat> limitWeighted(long max, Function<? super Out, Long> costFunction) {
    Arguments.notNegative(max, "max");
    Arguments.notNull(costFunction, "costFunction");
    return via(
        StepGraph.flow("limitWeighted", costFunction, () -> new Limit<Out>(max, costFunction)));
  }
}
