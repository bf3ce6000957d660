package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanInShape;
import dev.weir.internal.operators.fanin.OrElseStep;
import dev.weir.internal.step.JunctionGraph;

/**
 * Emits the first input's elements or, if that completes without any, the second's.
 *
 * <p><b>Emits</b> when the chosen input does. <b>Backpressures</b> with downstream, and holds
 * nothing. <b>Completes</b> with the chosen input, and fails as soon as an open one does.
 * <b>Cancels</b> the second input when the first has an element, and both with downstream.
 */
public final class OrElse {
  private OrElse() {}

  /** A junction whose inlet 0 is the first input, and inlet 1 the fallback. */
  public static <T> Graph<UniformFanInShape<T, T>, NotUsed> create() {
    return JunctionGraph.fanIn(
        "OrElse",
        null,
        2,
        () -> new UniformFanInShape<T, T>(2, "OrElse"),
        () -> new OrElseStep<T>());
  }
}
