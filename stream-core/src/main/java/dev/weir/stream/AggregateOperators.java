package dev.weir.stream;

import dev.weir.function.Function2;
import dev.weir.internal.engine.StepGraph;
import dev.weir.internal.operators.transform.Fold;
import dev.weir.internal.operators.transform.Grouped;
import dev.weir.internal.operators.transform.Scan;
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
  default <T> Operators<T, Mat> scan(T zero, Function2<T, ? super Out, T> function) {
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
  default <T> Operators<T, Mat> fold(T zero, Function2<T, ? super Out, T> function) {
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
}
