package dev.weir.internal.operators.flow;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.graph.Graph;
import dev.weir.graph.SourceShape;
import dev.weir.internal.host.LogicStage;
import dev.weir.internal.host.Passage;
import dev.weir.internal.host.SubPort;
import dev.weir.internal.operators.SinkStage;
import dev.weir.stage.GraphStageLogic;

/** A sink that materializes a source, from which one other run takes its elements. */
public final class Exit<T, M> extends SinkStage<T, M> {
  private final Function<Graph<SourceShape<T>, NotUsed>, M> toValue;

  public Exit(Function<Graph<SourceShape<T>, NotUsed>, M> toValue) {
    super("source");
    this.toValue = toValue;
  }

  @Override
  public Pair<GraphStageLogic, M> createLogicAndMaterializedValue(Attributes attributes)
      throws Exception {
    Logic logic = new Logic();
    return Pair.create(logic, toValue.apply(logic.outlet.source()));
  }

  private final class Logic extends GraphStageLogic {
    final SubPort.Out<T> outlet = new SubPort.Out<>(LogicStage.of(this), "Sink.source");

    Logic() {
      super(shape());
      new Passage<T>(LogicStage.of(this).portOf(in), outlet.output) {
        @Override
        public void onUpstreamFailure(Throwable cause) {
          failStage(cause);
        }
      }.open();
    }
  }
}
