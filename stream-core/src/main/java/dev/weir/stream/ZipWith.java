package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.function.Function2;
import dev.weir.function.Function3;
import dev.weir.function.Function4;
import dev.weir.graph.FanInShape;
import dev.weir.graph.FanInShape2;
import dev.weir.graph.FanInShape3;
import dev.weir.graph.FanInShape4;
import dev.weir.graph.Graph;
import dev.weir.internal.operators.fanin.ZipStep;
import dev.weir.internal.operators.fanin.Zipper;
import dev.weir.internal.step.JunctionGraph;
import dev.weir.internal.util.Arguments;
import java.util.function.Supplier;

/**
 * Combines one element of each input with a function, whose result must not be null. There are up
 * to four inputs; {@link ZipWithN} takes any number of one type.
 *
 * <p><b>Emits</b> when every input has an element. <b>Backpressures</b> with downstream, and holds
 * one element of each input, which it <b>discards</b> if it stops. <b>Completes</b> when any input
 * has completed and its last element is out, and fails as soon as one does. <b>Cancels</b> with
 * downstream. <b>Supervision</b> applies to the function; all its arguments are discarded.
 */
public final class ZipWith {
  private ZipWith() {}

  /** With two inputs. */
  public static <A, B, O> Graph<FanInShape2<A, B, O>, NotUsed> create(
      Function2<? super A, ? super B, ? extends O> function) {
    Arguments.notNull(function, "function");
    return JunctionGraph.fanIn(
        "ZipWith",
        function,
        2,
        () -> new FanInShape2<A, B, O>("ZipWith"),
        () -> ZipStep.<O>ofTwo(function));
  }

  /** With three inputs. */
  public static <A, B, C, O> Graph<FanInShape3<A, B, C, O>, NotUsed> create3(
      Function3<? super A, ? super B, ? super C, ? extends O> function) {
    return junction(3, () -> new FanInShape3<>("ZipWith"), function, Zipper.of3(function));
  }

  /** With four inputs. */
  public static <A, B, C, D, O> Graph<FanInShape4<A, B, C, D, O>, NotUsed> create4(
      Function4<? super A, ? super B, ? super C, ? super D, ? extends O> function) {
    return junction(4, () -> new FanInShape4<>("ZipWith"), function, Zipper.of4(function));
  }

  private static <O, S extends FanInShape<O>> Graph<S, NotUsed> junction(
      int ports, Supplier<S> shape, Object function, Zipper<O> zipper) {
    Arguments.notNull(function, "function");
    return JunctionGraph.fanIn("ZipWith", function, ports, shape, () -> ZipStep.ofRows(zipper));
  }
}
