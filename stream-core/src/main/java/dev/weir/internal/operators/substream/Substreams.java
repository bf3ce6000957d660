package dev.weir.internal.operators.substream;

import dev.weir.graph.Attributes;
import dev.weir.graph.Graph;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.Sites;
import dev.weir.internal.engine.StageLeaf;
import dev.weir.internal.engine.StepGraph;
import dev.weir.internal.operators.FlowStage;
import dev.weir.internal.operators.sink.Ignore;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.GraphStageLogic;

/**
 * The blueprint of a stream that has been split, and not yet merged or sunk.
 *
 * @param upstream all that comes before the split
 * @param each the flow that every substream goes through
 */
public record Substreams(Node upstream, Splitter<?> splitter, Node each) {
  public static Substreams of(Node upstream, Splitter<?> splitter, Node each) {
    Sites.ofFunction(splitter.function()); // Remembers this place, rather than that of the merge.
    return new Substreams(upstream, splitter, each);
  }

  public Substreams via(Node flow) {
    return new Substreams(upstream, splitter, new Linear(each, flow, Combiners.LEFT));
  }

  public Substreams withAttributes(Attributes attributes) {
    return new Substreams(upstream, splitter, each.withOwnAttributes(attributes));
  }

  public Node merged() {
    return merged(splitter.defaultParallelism());
  }

  public Node merged(int parallelism) {
    Arguments.positive(parallelism, "parallelism");
    Stage<?, ?> merged = new Stage<>(splitter, each, Joiner.merging(parallelism));
    return after(splitter.withShortcut(merged, each, parallelism));
  }

  public Node into(Node sink) {
    // The outlet carries no elements, only a failure, which this sink then logs.
    Node end = Node.of(StepGraph.unplaced(1, 0, "substreams", () -> new Ignore<>(true)));
    return new Linear(
        after(new Stage<>(splitter, each, logic -> new SinkJoiner<>(logic, sink))),
        end,
        Combiners.LEFT);
  }

  private Node after(Graph<?, ?> stage) {
    return new Linear(upstream, Node.of(stage), Combiners.LEFT);
  }

  private static final class Stage<T, O> extends FlowStage<T, O>
      implements StageLeaf.TakesFunction {
    private final Splitter<T> splitter;
    private final Node each;
    private final Joiner.Factory<O> joining;

    Stage(Splitter<T> splitter, Node each, Joiner.Factory<O> joining) {
      super(splitter.operator);
      this.splitter = splitter;
      this.each = each;
      this.joining = joining;
    }

    @Override
    public Object function() {
      return splitter.function();
    }

    @Override
    public GraphStageLogic createLogic(Attributes attributes) {
      return splitter.createLogic(shape(), attributes, each, joining);
    }
  }
}
