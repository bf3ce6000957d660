package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanOutShape;
import dev.weir.internal.operators.fanout.BroadcastStep;
import dev.weir.internal.step.JunctionGraph;
import dev.weir.internal.util.Arguments;

/**
 * Sends each element to every output that has not cancelled. From there on each branch accounts for
 * the element by itself, so the discard hook may see it once for each.
 *
 * <p><b>Emits</b> when every open output has demand, and <b>backpressures</b> otherwise. Holds
 * nothing. <b>Completes</b> with upstream. <b>Cancels</b> when all outputs have, with the last
 * one's cause.
 */
public final class Broadcast {
  private Broadcast() {}

  /** Cancels when all outputs have. */
  public static <T> Graph<UniformFanOutShape<T, T>, NotUsed> create(int outputPorts) {
    return create(outputPorts, false);
  }

  /**
   * With {@code eagerCancel}, the first output to cancel ends the junction: the others complete, or
   * fail if the cause was a failure.
   */
  public static <T> Graph<UniformFanOutShape<T, T>, NotUsed> create(
      int outputPorts, boolean eagerCancel) {
    return junction(outputPorts, eagerCancel, false);
  }

  /** For {@code alsoTo}: the first output's cancellation always ends the junction. */
  static <T> Graph<UniformFanOutShape<T, T>, NotUsed> withSideOutput(
      boolean propagateCancellation) {
    return junction(2, propagateCancellation, true);
  }

  private static <T> Graph<UniformFanOutShape<T, T>, NotUsed> junction(
      int outputPorts, boolean eagerCancel, boolean firstLeads) {
    Arguments.positive(outputPorts, "outputPorts");
    return JunctionGraph.fanOut(
        "Broadcast",
        null,
        outputPorts,
        () -> new UniformFanOutShape<T, T>(outputPorts, "Broadcast"),
        () -> new BroadcastStep<T>(eagerCancel, firstLeads));
  }

  /** With the element type spelled out. */
  public static <T> Graph<UniformFanOutShape<T, T>, NotUsed> create(
      Class<T> type, int outputPorts) {
    Arguments.notNull(type, "type");
    return create(outputPorts);
  }
}
