package dev.weir.internal.operators.flow;

import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.operators.Deferral;
import dev.weir.internal.operators.SinkStage;
import dev.weir.stage.GraphStageLogic;
import java.util.concurrent.CompletionStage;

/** Stands for a sink that is made while the stream runs. */
public final class DeferredSink<T, M> extends SinkStage<T, CompletionStage<M>> {
  private final Deferral deferral;

  public DeferredSink(Deferral deferral) {
    super(deferral.operator());
    this.deferral = deferral;
  }

  @Override
  public Pair<GraphStageLogic, CompletionStage<M>> createLogicAndMaterializedValue(
      Attributes attributes) {
    Logic logic = new Logic(attributes);
    return Pair.create(logic, logic.value);
  }

  private final class Logic extends DeferredLogic<T, M> {
    Logic(Attributes attributes) {
      super(shape(), DeferredSink.this.in, DeferredSink.this.deferral, attributes);
    }

    @Override
    public void preStart() {
      super.preStart();
      pullFirst();
    }

    @Override
    Node asSink(Node graph) {
      return graph;
    }

    @Override
    boolean showsBareCause() {
      return true;
    }
  }
}
