package dev.weir.internal.operators.substream;

import dev.weir.graph.Attributes;
import dev.weir.graph.Graph;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Leaf;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.Sites;
import dev.weir.internal.operators.sink.Ignore;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;

/**
 * The blueprint of a stream that has been split, and not yet merged or sunk.
 *
 * @param upstream all that comes before the split
 * @param each the flow that every substream goes through
 */
public record Substreams(Node upstream, Splitter splitter, Node each) {
  public static Substreams of(Node upstream, Splitter splitter, Node each) {
    Sites.ofFunction(splitter.function()); // Remembers this place, rather than that of the merge.
    return new Substreams(upstream, splitter, each);
  }

  public Substreams via(Node flow) {
    boolean first = each instanceof Leaf leaf && leaf.isWire();
    // Attributes that are set on the substreams must not replace the flow's own.
    return new Substreams(
        upstream,
        splitter,
        first && flow instanceof Leaf ? flow : new Linear(each, flow, Combiners.LEFT));
  }

  public Substreams withAttributes(Attributes attributes) {
    return new Substreams(upstream, splitter, each.withOwnAttributes(attributes));
  }

  public Node merged() {
    return merged(splitter.defaultParallelism());
  }

  public Node merged(int parallelism) {
    Arguments.positive(parallelism, "parallelism");
    return splitInto(new Splitter.Destination(each, parallelism));
  }

  public Node into(Node sink) {
    // The outlet carries no elements, only a failure, which this sink then logs.
    Node end = Node.of(StepGraph.unplaced(1, 0, "substreams", () -> new Ignore<>(true)));
    Node whole = new Linear(each, sink, Combiners.NONE);
    return new Linear(
        splitInto(new Splitter.Destination(whole, Integer.MAX_VALUE)), end, Combiners.LEFT);
  }

  private Node splitInto(Splitter.Destination destination) {
    Graph<?, ?> step =
        StepGraph.waitingFlow(
            splitter.operator(), splitter.function(), () -> splitter.createStep(destination));
    return new Linear(upstream, Node.of(step), Combiners.LEFT);
  }
}
