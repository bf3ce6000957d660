package dev.weir.internal.operators.flow;

import dev.weir.graph.BidiShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.stage.AbstractInOutHandler;
import dev.weir.stage.GraphStageLogic;

/** Passes elements on in both directions. When any port ends, all do, with its cause. */
public final class CoupledTermination extends GraphStageLogic {
  public <A, B> CoupledTermination(BidiShape<A, A, B, B> shape) {
    super(shape);
    connect(shape.in1(), shape.out1());
    connect(shape.in2(), shape.out2());
  }

  private <T> void connect(Inlet<T> in, Outlet<T> out) {
    setHandlers(
        in,
        out,
        new AbstractInOutHandler() {
          @Override
          public void onPush() {
            push(out, grab(in));
          }

          @Override
          public void onPull() {
            pull(in);
          }
        });
  }
}
