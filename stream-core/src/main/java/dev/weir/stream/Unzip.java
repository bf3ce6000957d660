package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.function.Function;
import dev.weir.graph.FanOutShape2;
import dev.weir.graph.Graph;
import dev.weir.internal.operators.fanout.UnzipStep;
import dev.weir.internal.step.JunctionGraph;
import dev.weir.internal.util.Arguments;
import java.util.Arrays;
import java.util.List;

/** Sends the halves of each pair to two outputs, and otherwise behaves as {@link UnzipWith}. */
public final class Unzip {
  private Unzip() {}

  /** A junction that sends each first half to {@code out0}, and each second to {@code out1}. */
  public static <A, B> Graph<FanOutShape2<Pair<A, B>, A, B>, NotUsed> create() {
    Function<Pair<A, B>, List<?>> split = pair -> Arrays.asList(pair.first(), pair.second());
    return JunctionGraph.fanOut(
        "Unzip",
        null,
        2,
        () -> new FanOutShape2<Pair<A, B>, A, B>("Unzip"),
        () -> new UnzipStep<>(split));
  }

  /** With the element types spelled out. */
  public static <A, B> Graph<FanOutShape2<Pair<A, B>, A, B>, NotUsed> create(
      Class<A> left, Class<B> right) {
    Arguments.notNull(left, "left");
    Arguments.notNull(right, "right");
    return create();
  }
}
