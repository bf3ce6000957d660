package dev.weir.tests.comparison.weir;

import dev.weir.NotUsed;
import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.stage.AbstractInHandler;
import dev.weir.stage.AbstractOutHandler;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stream.Flow;
import dev.weir.stream.Source;
import dev.weir.tests.comparison.Planned;
import dev.weir.tests.comparison.Probe;

/** A user's stage that runs a flow as a substream, and holds a resource while it does. */
public final class Detour<T> extends GraphStage<FlowShape<T, T>> {
  private final Inlet<T> in = Inlet.create("in");
  private final Outlet<T> out = Outlet.create("out");
  private final FlowShape<T, T> shape = FlowShape.of(in, out);
  private final Flow<T, T, NotUsed> flow;
  private final Probe probe;

  public Detour(Flow<T, T, NotUsed> flow, Probe probe) {
    this.flow = flow;
    this.probe = probe;
  }

  @Override
  public FlowShape<T, T> shape() {
    return shape;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic();
  }

  private final class Logic extends GraphStageLogic {
    private SubSourceOutlet<T> there;
    private SubSinkInlet<T> back;
    private Probe.Resource resource;

    Logic() {
      super(shape);
      setHandler(
          in,
          new AbstractInHandler() {
            @Override
            public void onPush() {
              there.push(grab(in));
            }

            @Override
            public void onUpstreamFinish() {
              there.complete();
            }

            @Override
            public void onUpstreamFailure(Throwable cause) {
              there.fail(cause);
            }
          });
      setHandler(
          out,
          new AbstractOutHandler() {
            @Override
            public void onPull() {
              back.pull();
            }
          });
    }

    @Override
    public void preStart() {
      resource = probe.open();
      there = new SubSourceOutlet<>("there");
      there.setHandler(
          new AbstractOutHandler() {
            @Override
            public void onPull() {
              tryPull(in);
            }

            @Override
            public void onDownstreamFinish(Throwable cause) {
              cancel(in);
            }
          });
      back = new SubSinkInlet<>("back");
      back.setHandler(
          new AbstractInHandler() {
            @Override
            public void onPush() {
              push(out, back.grab());
            }

            @Override
            public void onUpstreamFinish() {
              completeStage();
            }

            @Override
            public void onUpstreamFailure(Throwable cause) {
              failStage(cause);
            }
          });
      Source.fromGraph(there.source()).via(flow).runWith(back.sink(), subFusingMaterializer());
    }

    @Override
    public void postStop() {
      // A stage may stop before it has started.
      if (resource == null) {
        return;
      }
      resource.close();
      if (!back.isClosed()) {
        back.cancel();
      }
      if (!there.isClosed()) {
        there.fail(new Planned("the detour has stopped"));
      }
    }
  }
}
