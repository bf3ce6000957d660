package dev.weir.internal.operators.substream;

import dev.weir.AbruptStreamTerminationException;
import dev.weir.NeverMaterializedException;
import dev.weir.Pair;
import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.graph.ClosedShape;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.NodeGraph;
import dev.weir.internal.host.LogicStage;
import dev.weir.internal.host.Results;
import dev.weir.internal.host.StageLeaf;
import dev.weir.internal.host.SubPort;
import dev.weir.internal.operators.killswitch.UnfedParts;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.GraphStageWithMaterializedValue;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** Sends the rest of a stream through a flow that is made from its first elements. */
public final class FlatMapPrefix<I, O, M>
    extends GraphStageWithMaterializedValue<FlowShape<I, O>, CompletionStage<M>>
    implements StageLeaf.TakesFunction {
  private final FlowShape<I, O> shape = FlowShape.of(Inlet.create("in"), Outlet.create("out"));
  private final int n;
  private final Function<? super List<I>, ? extends Graph<FlowShape<I, O>, M>> function;

  public FlatMapPrefix(
      int n, Function<? super List<I>, ? extends Graph<FlowShape<I, O>, M>> function) {
    Arguments.notNegative(n, "n");
    this.n = n;
    this.function = Arguments.notNull(function, "function");
  }

  @Override
  public FlowShape<I, O> shape() {
    return shape;
  }

  @Override
  public Object function() {
    return function;
  }

  @Override
  public String toString() {
    return "flatMapPrefix";
  }

  @Override
  public Pair<GraphStageLogic, CompletionStage<M>> createLogicAndMaterializedValue(
      Attributes attributes) {
    Logic logic = new Logic();
    return Pair.create(logic, logic.value);
  }

  private final class Logic extends PrefixLogic<I, O> {
    final CompletableFuture<M> value = new CompletableFuture<>();

    Logic() {
      super(shape, n);
    }

    @Override
    void onPrefix(List<I> elements, SubPort.Out<I> tail) throws Exception {
      Node flow = Node.of(function.apply(elements), "The flow from the function of flatMapPrefix");
      prefixDelivered();
      LogicStage stage = LogicStage.of(this);
      SubPort.In<O> results = new SubPort.In<>(stage, "nested flow");
      new Results<>(results.input, stage.portOf(outlet)).open();
      Node source =
          new Linear(
              Node.of(tail.source()),
              UnfedParts.inDeferred(flow, stage.attributes()),
              Combiners.RIGHT);
      // If the run dropped our value, a failure that only the flow's value shows must be logged.
      Combiners keep = stage.isValueKept() ? Combiners.LEFT : Combiners.NONE;
      Node whole = new Linear(source, Node.of(results.sink()), keep);
      value.complete(
          subFusingMaterializer()
              .materialize(new NodeGraph<ClosedShape, M>(ClosedShape.getInstance(), whole)));
      results.input.pull();
    }

    @Override
    public void postStop() {
      super.postStop();
      if (!value.isDone()) {
        Throwable cause = stopCause().orElseThrow();
        value.completeExceptionally(
            cause instanceof AbruptStreamTerminationException
                ? cause
                : new NeverMaterializedException(
                    "The stream ended before flatMapPrefix had made its flow", cause));
      }
    }
  }
}
