package dev.weir.stream;

import dev.weir.function.Function;
import dev.weir.function.Predicate;
import dev.weir.internal.engine.StepGraph;
import dev.weir.internal.operators.transform.Drop;
import dev.weir.internal.operators.transform.Filter;
import dev.weir.internal.operators.transform.MapConcat;
import dev.weir.internal.operators.transform.MapElements;
import dev.weir.internal.operators.transform.Take;
import dev.weir.internal.util.Arguments;

/** Operators that change, multiply or leave out elements, one after another. */
interface TransformOperators<Out, Mat> extends Extensible<Out, Mat> {
  /**
   * Replaces each element with a function of it, which must not be null.
   *
   * <p><b>Emits</b> when upstream does. <b>Backpressures</b>, <b>completes</b> and <b>cancels</b>
   * with its neighbours. <b>Supervision</b> applies to the function; the element is discarded.
   */
  default <T> Operators<T, Mat> map(Function<? super Out, ? extends T> function) {
    Arguments.notNull(function, "function");
    return via(StepGraph.flow("map", function, () -> new MapElements<Out, T>(function)));
  }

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
   * Replaces each element with any number of elements.
   *
   * <p><b>Emits</b> while the current iterable has elements, and <b>backpressures</b> until it has
   * none. <b>Completes</b> after upstream and the last iterable. <b>Cancels</b> with downstream.
   * <b>Discards</b> the rest of the iterable if that is a {@link java.util.Collection}.
   * <b>Supervision</b> applies to the function and its iterator, and skips to the next input.
   */
  default <T> Operators<T, Mat> mapConcat(
      Function<? super Out, ? extends Iterable<? extends T>> function) {
    Arguments.notNull(function, "function");
    return via(StepGraph.flow("mapConcat", function, () -> new MapConcat<Out, T>(function)));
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
}
