package dev.weir.tests.comparison.weir;

import dev.weir.graph.Attributes;
import dev.weir.graph.FanOutShape2;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.stage.AbstractInHandler;
import dev.weir.stage.AbstractOutHandler;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import java.util.List;

/** A user's stage that deals elements to two outlets in turn, and drops those of a closed one. */
final class Deal<T> extends GraphStage<FanOutShape2<T, T, T>> {
  private final Inlet<T> in = Inlet.create("in");
  private final List<Outlet<T>> outs = List.of(Outlet.create("out0"), Outlet.create("out1"));
  private final FanOutShape2<T, T, T> shape = new FanOutShape2<>(in, outs.get(0), outs.get(1));

  @Override
  public FanOutShape2<T, T, T> shape() {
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
      setHandler(
          in,
          new AbstractInHandler() {
            @Override
            public void onPush() {
              deal(grab(in));
            }
          });
      for (Outlet<T> out : outs) {
        setHandler(
            out,
            new AbstractOutHandler() {
              @Override
              public void onPull() {
                proceed();
              }

              @Override
              public void onDownstreamFinish(Throwable cause) {
                proceed();
              }
            });
      }
    }

    private void deal(T element) {
      Outlet<T> out = outs.get(turn);
      turn = 1 - turn;
      if (isClosed(out)) {
        Dialect.discard(this, element);
      } else {
        push(out, element);
      }
      proceed();
    }

    private void proceed() {
      if (isClosed(outs.get(0)) && isClosed(outs.get(1))) {
        completeStage();
      } else if (!hasBeenPulled(in) && (isAvailable(outs.get(turn)) || isClosed(outs.get(turn)))) {
        tryPull(in);
      }
    }
  }
}
