package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanInShape;
import dev.weir.internal.operators.Junction;
import dev.weir.internal.operators.fanin.ZipWithLogic;
import dev.weir.internal.operators.fanin.Zipper;
import dev.weir.internal.util.Arguments;
import java.util.List;

/** Emits immutable lists of one element of each input, and otherwise behaves as {@link ZipWith}. */
public final class ZipN {
  private ZipN() {}

  public static <T> Graph<UniformFanInShape<T, List<T>>, NotUsed> create(int inputPorts) {
    Arguments.positive(inputPorts, "inputPorts");
    Zipper<List<T>> lists = Zipper.<T, List<T>>ofList(row -> row);
    return Junction.of(
        "ZipN",
        new UniformFanInShape<T, List<T>>(inputPorts, "ZipN"),
        (shape, attributes) -> new ZipWithLogic<>(shape, lists, attributes));
  }
}
