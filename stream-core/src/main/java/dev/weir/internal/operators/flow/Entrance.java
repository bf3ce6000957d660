package dev.weir.internal.operators.flow;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.Graph;
import dev.weir.graph.SinkShape;
import dev.weir.internal.operators.SourceStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;

/** A source that materializes a sink, into which one other run sends its elements. */
public final class Entrance<T> extends SourceStage<T, Graph<SinkShape<T>, NotUsed>> {
  public Entrance() {
    super("preMaterialize");
  }

  @Override
  public Pair<GraphStageLogic, Graph<SinkShape<T>, NotUsed>> createLogicAndMaterializedValue(
      Attributes attributes) {
    Logic logic = new Logic();
    return Pair.create(logic, logic.inlet.sink());
  }

  private final class Logic extends GraphStageLogic implements InHandler, OutHandler {
    final SubSinkInlet<T> inlet = new SubSinkInlet<>("preMaterialize");

    Logic() {
      super(shape());
      setHandler(out, this);
      inlet.setHandler(this);
    }

    @Override
    public void onPull() {
      inlet.pull();
    }

    @Override
    public void onPush() {
      push(out, inlet.grab());
    }
  }
}
