package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.function.Function;
import dev.weir.graph.FanOutShape2;
import dev.weir.graph.Graph;
import dev.weir.internal.operators.Junction;
import dev.weir.internal.operators.fanout.UnzipWithLogic;
import dev.weir.internal.util.Arguments;
import java.util.Arrays;
import java.util.List;

/** Sends the halves of each pair to two outputs, and otherwise behaves as {@link UnzipWith}. */
public final class Unzip {
  private Unzip() {}

  public static <A, B> Graph<FanOutShape2<Pair<A, B>, A, B>, NotUsed> create() {
    Function<Pair<A, B>, List<?>> split = pair -> Arrays.asList(pair.first(), pair.second());
    return Junction.of(
        "Unzip",
        new FanOutShape2<Pair<A, B>, A, B>("Unzip"),
        (shape, attributes) -> new UnzipWithLogic<>(shape, split, attributes));
  }

  /** With the element types spelled out. */
  public static <A, B> Graph<FanOutShape2<Pair<A, B>, A, B>, NotUsed> create(
      Class<A> left, Class<B> right) {
    Arguments.notNull(left, "left");
    Arguments.notNull(right, "right");
    return create();
  }
}
