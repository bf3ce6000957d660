package dev.weir.tests.comparison.weir;

import dev.weir.graph.Attributes;
import dev.weir.graph.FanInShape2;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.stage.AbstractInHandler;
import dev.weir.stage.AbstractOutHandler;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import java.util.List;

/** A user's stage that takes from two inlets in turn, until both have completed. */
final class Alternate<T> extends GraphStage<FanInShape2<T, T, T>> {
  private final List<Inlet<T>> ins = List.of(Inlet.create("in0"), Inlet.create("in1"));
  private final Outlet<T> out = Outlet.create("out");
  private final FanInShape2<T, T, T> shape = new FanInShape2<>(ins.get(0), ins.get(1), out);

  @Override
  public FanInShape2<T, T, T> shape() {
    return shape;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic();
  }

  private final class Logic extends GraphStageLogic {
    private int turn;

    Logic() {
      super(shape);
      for (Inlet<T> in : ins) {
        setHandler(
            in,
            new AbstractInHandler() {
              @Override
              public void onPush() {
                turn = 1 - turn;
                push(out, grab(in));
              }

              @Override
              public void onUpstreamFinish() {
                proceed();
              }
            });
      }
      setHandler(
          out,
          new AbstractOutHandler() {
            @Override
            public void onPull() {
              proceed();
            }
          });
    }

    private void proceed() {
      if (isClosed(ins.get(turn))) {
        turn = 1 - turn;
      }
      Inlet<T> in = ins.get(turn);
      if (isClosed(in)) {
        completeStage();
      } else if (isAvailable(out) && !hasBeenPulled(in)) {
        pull(in);
      }
    }
  }
}
