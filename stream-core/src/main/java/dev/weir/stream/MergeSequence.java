package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.function.Function;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanInShape;
import dev.weir.internal.operators.fanin.MergeSequenceStep;
import dev.weir.internal.step.JunctionGraph;
import dev.weir.internal.util.Arguments;

/**
 * Restores the order of elements that were numbered from 0 and then spread over several inputs,
 * each of which keeps its own in ascending order. A number that is missing or comes twice fails the
 * stream.
 *
 * <p><b>Emits</b> when the next number has arrived. <b>Backpressures</b> with downstream, and holds
 * one element of each input, which it <b>discards</b> if it stops. <b>Completes</b> when all inputs
 * have, and fails as soon as one does. <b>Cancels</b> with downstream. <b>Supervision</b> applies
 * to the function; the element is discarded, and its number is still expected.
 */
public final class MergeSequence {
  private MergeSequence() {}

  /** With two inputs. */
  public static <T> Graph<UniformFanInShape<T, T>, NotUsed> create(
      Function<? super T, Long> extractSequence) {
    return create(2, extractSequence);
  }

  /** With any number of inputs. */
  public static <T> Graph<UniformFanInShape<T, T>, NotUsed> create(
      int inputPorts, Function<? super T, Long> extractSequence) {
    Arguments.positive(inputPorts, "inputPorts");
    Arguments.notNull(extractSequence, "extractSequence");
    return JunctionGraph.fanIn(
        "MergeSequence",
        extractSequence,
        inputPorts,
        () -> new UniformFanInShape<T, T>(inputPorts, "MergeSequence"),
        () -> new MergeSequenceStep<T>(extractSequence));
  }

  /** With the element type spelled out. */
  public static <T> Graph<UniformFanInShape<T, T>, NotUsed> create(
      Class<T> type, int inputPorts, Function<? super T, Long> extractSequence) {
    Arguments.notNull(type, "type");
    return create(inputPorts, extractSequence);
  }
}
