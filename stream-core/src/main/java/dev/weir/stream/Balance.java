package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanOutShape;
import dev.weir.internal.operators.fanout.BalanceStep;
import dev.weir.internal.step.JunctionGraph;
import dev.weir.internal.util.Arguments;

/**
 * Sends each element to one output: the one that has waited longest.
 *
 * <p><b>Emits</b> when any output has demand, and <b>backpressures</b> otherwise. Holds one element
 * if the output that asked for it has cancelled, and <b>discards</b> that if it stops.
 * <b>Completes</b> with upstream. <b>Cancels</b> when all outputs have, with the last one's cause.
 */
public final class Balance {
  private Balance() {}

  /** Starts with the first demand. */
  public static <T> Graph<UniformFanOutShape<T, T>, NotUsed> create(int outputPorts) {
    return create(outputPorts, false);
  }

  /** With {@code waitForAllDownstreams}, starts only when every output has asked or cancelled. */
  public static <T> Graph<UniformFanOutShape<T, T>, NotUsed> create(
      int outputPorts, boolean waitForAllDownstreams) {
    return create(outputPorts, waitForAllDownstreams, false);
  }

  /**
   * With {@code eagerCancel}, the first output to cancel ends the junction: the others complete, or
   * fail if the cause was a failure.
   */
  public static <T> Graph<UniformFanOutShape<T, T>, NotUsed> create(
      int outputPorts, boolean waitForAllDownstreams, boolean eagerCancel) {
    Arguments.positive(outputPorts, "outputPorts");
    return JunctionGraph.fanOut(
        "Balance",
        null,
        outputPorts,
        () -> new UniformFanOutShape<T, T>(outputPorts, "Balance"),
        () -> new BalanceStep<T>(waitForAllDownstreams, eagerCancel));
  }

  /** With the element type spelled out. */
  public static <T> Graph<UniformFanOutShape<T, T>, NotUsed> create(
      Class<T> type, int outputPorts) {
    Arguments.notNull(type, "type");
    return create(outputPorts);
  }

  /** With the element type spelled out. */
  public static <T> Graph<UniformFanOutShape<T, T>, NotUsed> create(
      Class<T> type, int outputPorts, boolean waitForAllDownstreams) {
    Arguments.notNull(type, "type");
    return create(outputPorts, waitForAllDownstreams);
  }

  /** With the element type spelled out. */
  public static <T> Graph<UniformFanOutShape<T, T>, NotUsed> create(
      Class<T> type, int outputPorts, boolean waitForAllDownstreams, boolean eagerCancel) {
    Arguments.notNull(type, "type");
    return create(outputPorts, waitForAllDownstreams, eagerCancel);
  }
}
