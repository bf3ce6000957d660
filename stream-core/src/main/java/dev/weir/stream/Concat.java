package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanInShape;
import dev.weir.internal.operators.fanin.ConcatStep;
import dev.weir.internal.step.JunctionGraph;
import dev.weir.internal.util.Arguments;

/**
 * Emits all elements of the first input, then all of the second, and so on.
 *
 * <p><b>Emits</b> when the current input does. <b>Backpressures</b> with downstream, and holds one
 * element of each input, which it <b>discards</b> if it stops. <b>Completes</b> when all inputs
 * have, and fails as soon as one does, even before its turn. <b>Cancels</b> with downstream.
 */
public final class Concat {
  private Concat() {}

  /** With two inputs. */
  public static <T> Graph<UniformFanInShape<T, T>, NotUsed> create() {
    return create(2);
  }

  /** Asks every input for its first element at the start. */
  public static <T> Graph<UniformFanInShape<T, T>, NotUsed> create(int inputPorts) {
    return create(inputPorts, true);
  }

  /**
   * Without {@code detachedInputs}, asks an input only in its turn and on demand, and holds
   * nothing.
   */
  public static <T> Graph<UniformFanInShape<T, T>, NotUsed> create(
      int inputPorts, boolean detachedInputs) {
    Arguments.positive(inputPorts, "inputPorts");
    return JunctionGraph.fanIn(
        "Concat",
        null,
        inputPorts,
        () -> new UniformFanInShape<T, T>(inputPorts, "Concat"),
        () -> new ConcatStep<T>(detachedInputs));
  }

  /** With the element type spelled out. */
  public static <T> Graph<UniformFanInShape<T, T>, NotUsed> create(Class<T> type) {
    Arguments.notNull(type, "type");
    return create();
  }
}
