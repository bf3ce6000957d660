package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.function.Function;
import dev.weir.function.Predicate;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanOutShape;
import dev.weir.internal.operators.fanout.Divert;
import dev.weir.internal.operators.fanout.PartitionStep;
import dev.weir.internal.step.JunctionGraph;
import dev.weir.internal.util.Arguments;

/**
 * Sends each element to the output whose index, counted from 0, a function returns.
 *
 * <p><b>Emits</b> when that output has demand, and until then holds the element and
 * <b>backpressures</b>. <b>Discards</b> the element if that output has cancelled or the junction
 * stops. <b>Completes</b> after upstream and the last element. <b>Cancels</b> when all outputs
 * have, with the last one's cause. <b>Supervision</b> applies to the function, and to an index that
 * is out of range; the element is discarded.
 */
public final class Partition {
  private Partition() {}

  /** Cancels when all outputs have. */
  public static <T> Graph<UniformFanOutShape<T, T>, NotUsed> create(
      int outputPorts, Function<? super T, Integer> partitioner) {
    return create(outputPorts, partitioner, false);
  }

  /**
   * With {@code eagerCancel}, the first output to cancel ends the junction: the others complete, or
   * fail if the cause was a failure.
   */
  public static <T> Graph<UniformFanOutShape<T, T>, NotUsed> create(
      int outputPorts, Function<? super T, Integer> partitioner, boolean eagerCancel) {
    Arguments.positive(outputPorts, "outputPorts");
    Arguments.notNull(partitioner, "partitioner");
    return JunctionGraph.fanOut(
        "Partition",
        partitioner,
        outputPorts,
        () -> new UniformFanOutShape<T, T>(outputPorts, "Partition"),
        () -> new PartitionStep<T>(partitioner, eagerCancel));
  }

  /** With the element type spelled out. */
  public static <T> Graph<UniformFanOutShape<T, T>, NotUsed> create(
      Class<T> type, int outputPorts, Function<? super T, Integer> partitioner) {
    Arguments.notNull(type, "type");
    return create(outputPorts, partitioner);
  }

  /** With the element type spelled out. */
  public static <T> Graph<UniformFanOutShape<T, T>, NotUsed> create(
      Class<T> type,
      int outputPorts,
      Function<? super T, Integer> partitioner,
      boolean eagerCancel) {
    Arguments.notNull(type, "type");
    return create(outputPorts, partitioner, eagerCancel);
  }

  /** Output 1 gets the elements that satisfy {@code when}. Either output's cancellation ends it. */
  static <T> Graph<UniformFanOutShape<T, T>, NotUsed> diverting(Predicate<? super T> when) {
    Arguments.notNull(when, "when");
    return JunctionGraph.fanOut(
        "divertTo",
        when,
        2,
        () -> new UniformFanOutShape<T, T>(2, "divertTo"),
        () -> new Divert<T>(when));
  }
}
