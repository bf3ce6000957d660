package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.graph.Graph;
import dev.weir.graph.MergePreferredShape;
import dev.weir.internal.operators.fanin.MergePreferredStep;
import dev.weir.internal.step.JunctionGraph;
import dev.weir.internal.util.Arguments;

/**
 * As {@link Merge}, but an element that waits at the preferred input goes before all others. It
 * holds up to three elements of that input, so that a feedback loop can move without demand from
 * the merge.
 */
public final class MergePreferred {
  private MergePreferred() {}

  /** Completes when all inputs have. */
  public static <T> Graph<MergePreferredShape<T>, NotUsed> create(int secondaryPorts) {
    return create(secondaryPorts, false);
  }

  /**
   * With {@code eagerComplete}, the first input to complete cancels the others, and the junction
   * completes once it has emitted what was waiting.
   */
  public static <T> Graph<MergePreferredShape<T>, NotUsed> create(
      int secondaryPorts, boolean eagerComplete) {
    Arguments.positive(secondaryPorts, "secondaryPorts");
    return JunctionGraph.fanIn(
        "MergePreferred",
        null,
        secondaryPorts + 1,
        () -> new MergePreferredShape<T>(secondaryPorts, "MergePreferred"),
        () -> new MergePreferredStep<T>(eagerComplete));
  }

  /** With the element type spelled out. */
  public static <T> Graph<MergePreferredShape<T>, NotUsed> create(
      Class<T> type, int secondaryPorts) {
    Arguments.notNull(type, "type");
    return create(secondaryPorts);
  }

  /** With the element type spelled out. */
  public static <T> Graph<MergePreferredShape<T>, NotUsed> create(
      Class<T> type, int secondaryPorts, boolean eagerComplete) {
    Arguments.notNull(type, "type");
    return create(secondaryPorts, eagerComplete);
  }
}
