package dev.weir.internal.operators.substream;

import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.internal.blueprint.Node;
import dev.weir.stage.GraphStageLogic;

/** A way to divide a stream into substreams. It becomes a stage once their destination is known. */
public abstract sealed class Splitter<T> permits GroupBy, Split {
  final String operator;

  Splitter(String operator) {
    this.operator = operator;
  }

  /** The user's lambda. */
  abstract Object function();

  /** How many substreams {@code mergeSubstreams()} runs at once. */
  abstract int defaultParallelism();

  /** The stage that splits and merges again, or a quicker one that does the same. */
  Graph<?, ?> withShortcut(Graph<?, ?> merged, Node each, int parallelism) {
    return merged;
  }

  /** A logic that sends each substream through the flow {@code each}, and then to its joiner. */
  abstract <O> GraphStageLogic createLogic(
      FlowShape<T, O> shape, Attributes attributes, Node each, Joiner.Factory<O> joining);
}
