package dev.weir.internal.operators.flow;

import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.host.LogicStage;
import dev.weir.internal.host.Results;
import dev.weir.internal.host.SubPort;
import dev.weir.internal.operators.Deferral;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.GraphStageWithMaterializedValue;
import dev.weir.stage.OutHandler;
import java.util.concurrent.CompletionStage;

/** Stands for a flow that is made while the stream runs. */
public final class DeferredFlow<I, O, M>
    extends GraphStageWithMaterializedValue<FlowShape<I, O>, CompletionStage<M>> {
  private final Outlet<O> out = Outlet.create("out");
  private final FlowShape<I, O> shape = FlowShape.of(Inlet.create("in"), out);
  private final Deferral deferral;

  public DeferredFlow(Deferral deferral) {
    this.deferral = deferral;
  }

  @Override
  public FlowShape<I, O> shape() {
    return shape;
  }

  @Override
  public Pair<GraphStageLogic, CompletionStage<M>> createLogicAndMaterializedValue(
      Attributes attributes) {
    Logic logic = new Logic(attributes);
    return Pair.create(logic, logic.value);
  }

  @Override
  public String toString() {
    return deferral.operator();
  }

  private final class Logic extends DeferredLogic<I, M> implements OutHandler {
    Logic(Attributes attributes) {
      super(shape, shape.in(), DeferredFlow.this.deferral, attributes);
      setHandler(out, this);
    }

    /** The flow itself decides when to cancel upstream. */
    @Override
    Node asSink(Node graph) {
      LogicStage stage = LogicStage.of(this);
      SubPort.In<O> results = new SubPort.In<>(stage, DeferredFlow.this.toString());
      new Results<>(results.input, stage.portOf(out)).open();
      if (isAvailable(out)) {
        results.input.pull();
      }
      return new Linear(graph, Node.of(results.sink()), Combiners.LEFT);
    }

    @Override
    boolean showsBareCause() {
      return false;
    }

    @Override
    public void onPull() {
      pullFirst();
    }

    @Override
    public void onDownstreamFinish(Throwable cause) {
      cancelStage(cause);
    }
  }
}
