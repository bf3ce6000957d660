package dev.weir.internal.operators.flow;

import dev.weir.graph.AbstractShape;
import dev.weir.graph.Attributes;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.stage.AbstractInOutHandler;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import java.util.List;

/** Two lanes, each from an inlet to an outlet. When any port ends, all do, with its cause. */
final class Coupling extends GraphStage<Coupling.Lanes> {
  private final Lanes lanes = new Lanes();

  static final class Lanes extends AbstractShape {
    final Inlet<Object> in = Inlet.create("in");
    final Outlet<Object> toSink = Outlet.create("toSink");
    final Inlet<Object> fromSource = Inlet.create("fromSource");
    final Outlet<Object> out = Outlet.create("out");

    @Override
    public List<Inlet<?>> allInlets() {
      return List.of(in, fromSource);
    }

    @Override
    public List<Outlet<?>> allOutlets() {
      return List.of(toSink, out);
    }

    @Override
    public Lanes deepCopy() {
      return new Lanes();
    }
  }

  @Override
  public Lanes shape() {
    return lanes;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    GraphStageLogic logic = new GraphStageLogic(lanes) {};
    connect(logic, lanes.in, lanes.toSink);
    connect(logic, lanes.fromSource, lanes.out);
    return logic;
  }

  private static void connect(GraphStageLogic logic, Inlet<Object> in, Outlet<Object> out) {
    logic.setHandlers(
        in,
        out,
        new AbstractInOutHandler() {
          @Override
          public void onPush() {
            logic.push(out, logic.grab(in));
          }

          @Override
          public void onPull() {
            logic.pull(in);
          }
        });
  }

  @Override
  public String toString() {
    return "fromSinkAndSourceCoupled";
  }
}
