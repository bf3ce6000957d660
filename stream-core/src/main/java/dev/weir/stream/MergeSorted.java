package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.graph.FanInShape2;
import dev.weir.graph.Graph;
import dev.weir.internal.operators.fanin.MergeSortedStep;
import dev.weir.internal.step.JunctionGraph;
import dev.weir.internal.util.Arguments;
import java.util.Comparator;

/**
 * Merges two sorted inputs into one sorted stream. Of two equal elements, the second input's goes
 * first.
 *
 * <p><b>Emits</b> when each input has an element or has completed. <b>Backpressures</b> with
 * downstream, and holds one element of each input, which it <b>discards</b> if it stops.
 * <b>Completes</b> when both inputs have, and fails as soon as one does. <b>Cancels</b> with
 * downstream. <b>Supervision</b> does not apply: if the comparator throws, there is no telling
 * which element to leave out.
 */
public final class MergeSorted {
  private MergeSorted() {}

  /** In the natural order. */
  public static <T extends Comparable<? super T>> Graph<FanInShape2<T, T, T>, NotUsed> create() {
    return create(Comparator.<T>naturalOrder());
  }

  /** In the order of {@code comparator}. */
  public static <T> Graph<FanInShape2<T, T, T>, NotUsed> create(Comparator<? super T> comparator) {
    Arguments.notNull(comparator, "comparator");
    return JunctionGraph.fanIn(
        "MergeSorted",
        null,
        2,
        () -> new FanInShape2<T, T, T>("MergeSorted"),
        () -> new MergeSortedStep<T>(comparator));
  }
}
