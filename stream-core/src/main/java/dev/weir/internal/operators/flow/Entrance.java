package dev.weir.internal.operators.flow;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.Graph;
import dev.weir.graph.SinkShape;
import dev.weir.internal.host.LogicStage;
import dev.weir.internal.host.Passage;
import dev.weir.internal.host.SubPort;
import dev.weir.internal.operators.SourceStage;
import dev.weir.stage.GraphStageLogic;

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

  private final class Logic extends GraphStageLogic {
    final SubPort.In<T> inlet = new SubPort.In<>(LogicStage.of(this), "preMaterialize");

    Logic() {
      super(shape());
      new Passage<>(inlet.input, LogicStage.of(this).portOf(out)).open();
    }
  }
}
