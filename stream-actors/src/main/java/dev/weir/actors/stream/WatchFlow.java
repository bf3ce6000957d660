package dev.weir.actors.stream;

import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.runtime.ActorRef;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;

/** See {@link ActorFlow#watch}. */
final class WatchFlow<T> extends GraphStage<FlowShape<T, T>> {
  private final Inlet<T> in = Inlet.create("watch.in");
  private final Outlet<T> out = Outlet.create("watch.out");
  private final FlowShape<T, T> shape = FlowShape.of(in, out);
  private final ActorRef<?> watched;

  WatchFlow(ActorRef<?> watched) {
    this.watched = watched;
  }

  @Override
  public FlowShape<T, T> shape() {
    return shape;
  }

  @Override
  public Attributes initialAttributes() {
    return Attributes.name("watch");
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic();
  }

  private final class Logic extends GraphStageLogic implements InHandler, OutHandler {
    Logic() {
      super(shape);
      setHandlers(in, out, this);
    }

    @Override
    public void preStart() {
      getStageActor((sender, terminated) -> failStage(new WatchedActorTerminatedException(watched)))
          .watch(watched);
    }

    @Override
    public void onPush() {
      push(out, grab(in));
    }

    @Override
    public void onPull() {
      pull(in);
    }
  }
}
