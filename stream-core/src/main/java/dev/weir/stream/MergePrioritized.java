package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanInShape;
import dev.weir.internal.operators.fanin.MergePrioritizedStep;
import dev.weir.internal.step.JunctionGraph;
import dev.weir.internal.util.Arguments;

/**
 * As {@link Merge}, but chooses at random among the inputs that have an element, each with a chance
 * in proportion to its priority. There is one input for each priority, which must be positive.
 */
public final class MergePrioritized {
  private MergePrioritized() {}

  /** Completes when all inputs have. */
  public static <T> Graph<UniformFanInShape<T, T>, NotUsed> create(int[] priorities) {
    return create(priorities, false);
  }

  /**
   * With {@code eagerComplete}, the first input to complete cancels the others, and the junction
   * completes once it has emitted what was waiting.
   */
  public static <T> Graph<UniformFanInShape<T, T>, NotUsed> create(
      int[] priorities, boolean eagerComplete) {
    int[] weights = Arguments.notNull(priorities, "priorities").clone();
    Arguments.positive(weights.length, "The number of priorities");
    for (int i = 0; i < weights.length; i++) {
      Arguments.positive(weights[i], "priorities[" + i + "]");
    }
    return JunctionGraph.fanIn(
        "MergePrioritized",
        null,
        weights.length,
        () -> new UniformFanInShape<T, T>(weights.length, "MergePrioritized"),
        () -> new MergePrioritizedStep<T>(weights, eagerComplete));
  }

  /** With the element type spelled out. */
  public static <T> Graph<UniformFanInShape<T, T>, NotUsed> create(
      Class<T> type, int[] priorities) {
    Arguments.notNull(type, "type");
    return create(priorities);
  }

  /** With the element type spelled out. */
  public static <T> Graph<UniformFanInShape<T, T>, NotUsed> create(
      Class<T> type, int[] priorities, boolean eagerComplete) {
    Arguments.notNull(type, "type");
    return create(priorities, eagerComplete);
  }

  static <T> Graph<UniformFanInShape<T, T>, NotUsed> ofTwo(
      int leftPriority, int rightPriority, boolean eagerComplete) {
    Arguments.positive(leftPriority, "leftPriority");
    Arguments.positive(rightPriority, "rightPriority");
    return create(new int[] {leftPriority, rightPriority}, eagerComplete);
  }
}
