package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanInShape;
import dev.weir.internal.operators.fanin.MergeLatestStep;
import dev.weir.internal.step.JunctionGraph;
import dev.weir.internal.util.Arguments;
import java.util.List;

/**
 * For each element of any input, emits an immutable list of every input's latest element.
 *
 * <p><b>Emits</b> once every input has had an element. Until then it reads on, and <b>discards</b>
 * each element that a newer one replaces. From then on it <b>backpressures</b> with downstream, and
 * holds one more element of each input, which it discards if it stops. <b>Completes</b> when all
 * inputs have, and fails as soon as one does. <b>Cancels</b> with downstream.
 */
public final class MergeLatest {
  private MergeLatest() {}

  /** Completes when all inputs have. */
  public static <T> Graph<UniformFanInShape<T, List<T>>, NotUsed> create(int inputPorts) {
    return create(inputPorts, false);
  }

  /**
   * With {@code eagerComplete}, the inputs that are ready take turns. Once any has completed and
   * its last element is out, each of the others may give one more, if it has that at hand. The
   * junction completes when no element waits.
   */
  public static <T> Graph<UniformFanInShape<T, List<T>>, NotUsed> create(
      int inputPorts, boolean eagerComplete) {
    Arguments.positive(inputPorts, "inputPorts");
    return JunctionGraph.fanIn(
        "MergeLatest",
        null,
        inputPorts,
        () -> new UniformFanInShape<T, List<T>>(inputPorts, "MergeLatest"),
        () -> new MergeLatestStep<T>(eagerComplete));
  }
}
