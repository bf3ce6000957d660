package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.function.Function;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanInShape;
import dev.weir.internal.operators.fanin.ZipStep;
import dev.weir.internal.operators.fanin.Zipper;
import dev.weir.internal.step.JunctionGraph;
import dev.weir.internal.util.Arguments;
import java.util.List;

/**
 * As {@link ZipWith}, for any number of inputs of one type. The function gets an immutable list.
 */
public final class ZipWithN {
  private ZipWithN() {}

  /** A junction of this many inputs. The function's list is in the order of the inlets. */
  public static <T, O> Graph<UniformFanInShape<T, O>, NotUsed> create(
      Function<? super List<T>, ? extends O> function, int inputPorts) {
    Arguments.notNull(function, "function");
    Arguments.positive(inputPorts, "inputPorts");
    Zipper<O> zipper = Zipper.<T, O>ofList(function);
    return JunctionGraph.fanIn(
        "ZipWithN",
        function,
        inputPorts,
        () -> new UniformFanInShape<T, O>(inputPorts, "ZipWithN"),
        () -> ZipStep.ofRows(zipper));
  }
}
