package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.FanInShape2;
import dev.weir.graph.Graph;
import dev.weir.internal.operators.fanin.ZipLatestStep;
import dev.weir.internal.operators.fanin.Zipper;
import dev.weir.internal.step.JunctionGraph;

/** Pairs the latest elements of two inputs, and otherwise behaves as {@link ZipLatestWith}. */
public final class ZipLatest {
  private ZipLatest() {}

  /**
   * A junction whose pairs have their first half from {@code in0}, and their second from {@code
   * in1}.
   */
  public static <A, B> Graph<FanInShape2<A, B, Pair<A, B>>, NotUsed> create() {
    Zipper<Pair<A, B>> pairs = Zipper.of2(Pair<A, B>::new);
    return JunctionGraph.fanIn(
        "ZipLatest",
        null,
        2,
        () -> new FanInShape2<A, B, Pair<A, B>>("ZipLatest"),
        () -> new ZipLatestStep<>(pairs, true));
  }
}
