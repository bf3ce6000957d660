package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.function.Function2;
import dev.weir.graph.FanInShape2;
import dev.weir.graph.Graph;
import dev.weir.internal.operators.fanin.ZipAllStep;
import dev.weir.internal.operators.fanin.ZipStep;
import dev.weir.internal.step.JunctionGraph;
import org.jspecify.annotations.Nullable;

/** Pairs the elements of two inputs, and otherwise behaves as {@link ZipWith}. */
public final class Zip {
  private Zip() {}

  /**
   * A junction whose pairs have their first half from {@code in0}, and their second from {@code
   * in1}.
   */
  public static <A, B> Graph<FanInShape2<A, B, Pair<A, B>>, NotUsed> create() {
    Function2<A, B, Pair<A, B>> pairs = Pair::new;
    return JunctionGraph.fanIn(
        "Zip",
        null,
        2,
        () -> new FanInShape2<A, B, Pair<A, B>>("Zip"),
        () -> ZipStep.<Pair<A, B>>ofTwo(pairs));
  }

  /** Goes on until both inputs have completed, with a stand-in for the one that is first. */
  @SuppressWarnings("NullAway") // A pair may hold null, and so may stand in with it.
  static <A, B> Graph<FanInShape2<A, B, Pair<A, B>>, NotUsed> all(
      @Nullable A left, @Nullable B right) {
    Pair<A, B> standIns = new Pair<>(left, right);
    return JunctionGraph.fanIn(
        "ZipAll",
        null,
        2,
        () -> new FanInShape2<A, B, Pair<A, B>>("ZipAll"),
        () -> new ZipAllStep<>(standIns));
  }
}
