package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanInShape;
import dev.weir.internal.operators.fanin.InterleaveStep;
import dev.weir.internal.step.JunctionGraph;
import dev.weir.internal.util.Arguments;

/**
 * Emits {@code segmentSize} elements of each input in turn, and skips the inputs that have
 * completed.
 *
 * <p><b>Emits</b> when the current input does. <b>Backpressures</b> with downstream, and holds one
 * element of each input, which it <b>discards</b> if it stops. <b>Completes</b> when all inputs
 * have, and fails as soon as one does. <b>Cancels</b> with downstream.
 */
public final class Interleave {
  private Interleave() {}

  /** Completes when all inputs have. */
  public static <T> Graph<UniformFanInShape<T, T>, NotUsed> create(
      int inputPorts, int segmentSize) {
    return create(inputPorts, segmentSize, false);
  }

  /**
   * With {@code eagerClose}, completes as soon as any input has completed and its last element is
   * out.
   */
  public static <T> Graph<UniformFanInShape<T, T>, NotUsed> create(
      int inputPorts, int segmentSize, boolean eagerClose) {
    Arguments.positive(inputPorts, "inputPorts");
    Arguments.positive(segmentSize, "segmentSize");
    return JunctionGraph.fanIn(
        "Interleave",
        null,
        inputPorts,
        () -> new UniformFanInShape<T, T>(inputPorts, "Interleave"),
        () -> new InterleaveStep<T>(segmentSize, eagerClose));
  }
}
