package dev.weir.internal.operators.flow;

import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.operators.Deferral;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.GraphStageWithMaterializedValue;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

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
    private @Nullable SubSinkInlet<O> results;

    Logic(Attributes attributes) {
      super(shape, shape.in(), DeferredFlow.this.deferral, attributes);
      setHandler(out, this);
    }

    @Override
    Node asSink(Node graph) {
      SubSinkInlet<O> inlet = new SubSinkInlet<>(DeferredFlow.this.toString());
      inlet.setHandler(new Draining(inlet));
      if (isAvailable(out)) {
        inlet.pull();
      }
      results = inlet;
      return new Linear(graph, Node.of(inlet.sink()), Combiners.LEFT);
    }

    @Override
    boolean showsBareCause() {
      return false;
    }

    @Override
    public void onPull() {
      if (results == null) {
        pullFirst();
      } else {
        results.pull();
      }
    }

    @Override
    public void onDownstreamFinish(Throwable cause) {
      if (results == null) {
        cancelStage(cause);
      } else {
        results.cancel(cause);
      }
    }

    /** Ends only the outlet: the flow itself decides when to cancel upstream. */
    private final class Draining implements InHandler {
      private final SubSinkInlet<O> inlet;

      Draining(SubSinkInlet<O> inlet) {
        this.inlet = inlet;
      }

      @Override
      public void onPush() {
        push(out, inlet.grab());
      }

      @Override
      public void onUpstreamFinish() {
        complete(out);
      }

      @Override
      public void onUpstreamFailure(Throwable cause) {
        fail(out, cause);
      }
    }
  }
}
