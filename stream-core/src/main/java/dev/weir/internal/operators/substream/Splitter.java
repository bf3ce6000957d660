package dev.weir.internal.operators.substream;

import dev.weir.internal.blueprint.Node;
import dev.weir.internal.step.Step;

/** A way to divide a stream into substreams. It becomes a stage once their destination is known. */
public interface Splitter {
  String operator();

  /** The user's lambda. */
  Object function();

  /** How many substreams {@code mergeSubstreams()} runs at once. */
  int defaultParallelism();

  Step<Object, Object> createStep(Destination destination);

  /**
   * Where substreams go.
   *
   * @param each the flow that every one goes through before they are merged, or else its sink
   * @param parallelism how many may run at once
   */
  record Destination(Node each, int parallelism) {
    boolean isMerged() {
      return each.outlets > 0;
    }
  }
}
