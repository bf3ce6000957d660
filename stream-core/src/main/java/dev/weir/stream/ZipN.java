package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanInShape;
import dev.weir.internal.operators.fanin.ZipStep;
import dev.weir.internal.operators.fanin.Zipper;
import dev.weir.internal.step.JunctionGraph;
import dev.weir.internal.util.Arguments;
import java.util.List;

/** Emits immutable lists of one element of each input, and otherwise behaves as {@link ZipWith}. */
public final class ZipN {
  private ZipN() {}

  /** A junction of this many inputs. Each list is in the order of the inlets. */
  public static <T> Graph<UniformFanInShape<T, List<T>>, NotUsed> create(int inputPorts) {
    Arguments.positive(inputPorts, "inputPorts");
    Zipper<List<T>> lists = Zipper.<T, List<T>>ofList(row -> row);
    return JunctionGraph.fanIn(
        "ZipN",
        null,
        inputPorts,
        () -> new UniformFanInShape<T, List<T>>(inputPorts, "ZipN"),
        () -> ZipStep.ofRows(lists));
  }
}
