package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.graph.FanOutShape2;
import dev.weir.graph.Graph;
import dev.weir.internal.operators.fanout.WireTapStep;
import dev.weir.internal.step.JunctionGraph;

/**
 * Passes elements on to {@code out0}, and offers each to a tap, {@code out1}, that cannot slow the
 * stream down. Of the elements that come while the tap has no demand it keeps the newest. The
 * others do not count as discarded, since {@code out0} has them.
 *
 * <p><b>Emits</b>, <b>backpressures</b> and <b>cancels</b> with {@code out0}; a tap that cancels or
 * fails is just left out. <b>Completes</b> with upstream: the tap, after the element that was kept
 * for it.
 */
public final class WireTap {
  private WireTap() {}

  /** A junction with the main output {@code out0} and the tap {@code out1}. */
  public static <T> Graph<FanOutShape2<T, T, T>, NotUsed> create() {
    return JunctionGraph.fanOut(
        "WireTap", null, 2, () -> new FanOutShape2<T, T, T>("WireTap"), () -> new WireTapStep<T>());
  }
}
