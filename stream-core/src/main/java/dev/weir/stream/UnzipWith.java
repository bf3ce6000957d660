package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.Tuple3;
import dev.weir.Tuple4;
import dev.weir.function.Function;
import dev.weir.graph.FanOutShape;
import dev.weir.graph.FanOutShape2;
import dev.weir.graph.FanOutShape3;
import dev.weir.graph.FanOutShape4;
import dev.weir.graph.Graph;
import dev.weir.internal.operators.fanout.UnzipStep;
import dev.weir.internal.step.JunctionGraph;
import dev.weir.internal.util.Arguments;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Splits each element with a function into one part for each output, of which there are up to four.
 * No part may be null.
 *
 * <p><b>Emits</b> when every open output has demand, and <b>backpressures</b> otherwise. Holds
 * nothing, and <b>discards</b> the parts for outputs that have cancelled. <b>Completes</b> with
 * upstream. <b>Cancels</b> when all outputs have, with the last one's cause. <b>Supervision</b>
 * applies to the function; the element is discarded.
 */
public final class UnzipWith {
  private UnzipWith() {}

  /** With two outputs. */
  public static <I, A, B> Graph<FanOutShape2<I, A, B>, NotUsed> create(
      Function<? super I, Pair<A, B>> function) {
    return junction(
        2,
        () -> new FanOutShape2<>("UnzipWith"),
        function,
        parts -> Arrays.asList(parts.first(), parts.second()));
  }

  /** With three outputs. */
  public static <I, A, B, C> Graph<FanOutShape3<I, A, B, C>, NotUsed> create3(
      Function<? super I, Tuple3<A, B, C>> function) {
    return junction(
        3,
        () -> new FanOutShape3<>("UnzipWith"),
        function,
        parts -> Arrays.asList(parts.t1(), parts.t2(), parts.t3()));
  }

  /** With four outputs. */
  public static <I, A, B, C, D> Graph<FanOutShape4<I, A, B, C, D>, NotUsed> create4(
      Function<? super I, Tuple4<A, B, C, D>> function) {
    return junction(
        4,
        () -> new FanOutShape4<>("UnzipWith"),
        function,
        parts -> Arrays.asList(parts.t1(), parts.t2(), parts.t3(), parts.t4()));
  }

  private static <I, P, S extends FanOutShape<I>> Graph<S, NotUsed> junction(
      int ports, Supplier<S> shape, Function<? super I, P> function, Function<P, List<?>> toList) {
    Arguments.notNull(function, "function");
    Function<I, List<?>> split =
        element ->
            toList.apply(
                Arguments.notNull(function.apply(element), "The result of an unzip function"));
    return JunctionGraph.fanOut("UnzipWith", function, ports, shape, () -> new UnzipStep<>(split));
  }
}
