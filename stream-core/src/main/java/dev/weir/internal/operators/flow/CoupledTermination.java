package dev.weir.internal.operators.flow;

import dev.weir.graph.BidiShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.internal.host.LogicStage;
import dev.weir.internal.host.Passage;
import dev.weir.stage.GraphStageLogic;

/** Passes elements on in both directions. When any port ends, all do, with its cause. */
public final class CoupledTermination extends GraphStageLogic {
  public <A, B> CoupledTermination(BidiShape<A, A, B, B> shape) {
    super(shape);
    connect(shape.in1(), shape.out1());
    connect(shape.in2(), shape.out2());
  }

  private <T> void connect(Inlet<T> in, Outlet<T> out) {
    LogicStage stage = LogicStage.of(this);
    new Passage<>(stage.portOf(in), stage.portOf(out)).open();
  }
}
