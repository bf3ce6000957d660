package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanInShape;
import dev.weir.internal.operators.fanin.MergeStep;
import dev.weir.internal.step.JunctionGraph;
import dev.weir.internal.util.Arguments;

/**
 * Emits the elements of all inputs in the order of their arrival.
 *
 * <p><b>Emits</b> when any input has an element. <b>Backpressures</b> with downstream, and holds
 * one element of each input, which it <b>discards</b> if it stops. <b>Completes</b> when all inputs
 * have, and fails as soon as one does. <b>Cancels</b> with downstream.
 */
public final class Merge {
  private Merge() {}

  /** Completes when all inputs have. */
  public static <T> Graph<UniformFanInShape<T, T>, NotUsed> create(int inputPorts) {
    return create(inputPorts, false);
  }

  /**
   * With {@code eagerComplete}, the first input to complete cancels the others, and the junction
   * completes once it has emitted what was waiting.
   */
  public static <T> Graph<UniformFanInShape<T, T>, NotUsed> create(
      int inputPorts, boolean eagerComplete) {
    Arguments.positive(inputPorts, "inputPorts");
    return JunctionGraph.fanIn(
        "Merge",
        null,
        inputPorts,
        () -> new UniformFanInShape<T, T>(inputPorts, "Merge"),
        () -> new MergeStep<T>(eagerComplete));
  }

  /** With the element type spelled out. */
  public static <T> Graph<UniformFanInShape<T, T>, NotUsed> create(Class<T> type, int inputPorts) {
    Arguments.notNull(type, "type");
    return create(inputPorts);
  }

  /** With the element type spelled out. */
  public static <T> Graph<UniformFanInShape<T, T>, NotUsed> create(
      Class<T> type, int inputPorts, boolean eagerComplete) {
    Arguments.notNull(type, "type");
    return create(inputPorts, eagerComplete);
  }
}
