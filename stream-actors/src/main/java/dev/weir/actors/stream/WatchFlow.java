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
import dev.weir.stage.StageReport;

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
  public String toString() {
    return "watch";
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

    /** The actor can only end the stream, so a cycle through here may still be a deadlock. */
    @Override
    public void report(StageReport report) {
      report.note("watches " + watched.path());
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
