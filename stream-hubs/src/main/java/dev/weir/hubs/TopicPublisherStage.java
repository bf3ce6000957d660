package dev.weir.hubs;

import dev.weir.NotUsed;
import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import dev.weir.stage.StageReport;
import org.jspecify.annotations.Nullable;

/**
 * Publishes a stream to a {@link Topic}. Its outlet carries only the ending, to a built-in sink,
 * whose future logs a failure that nobody looks at.
 */
final class TopicPublisherStage<T> extends GraphStage<FlowShape<T, NotUsed>> {
  private final Inlet<T> in = Inlet.create("TopicHub.in");
  private final Outlet<NotUsed> out = Outlet.create("TopicHub.end");
  private final FlowShape<T, NotUsed> shape = FlowShape.of(in, out);
  private final Topic<T> topic;

  TopicPublisherStage(Topic<T> topic) {
    this.topic = topic;
  }

  @Override
  public FlowShape<T, NotUsed> shape() {
    return shape;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic(attributes);
  }

  @Override
  public String toString() {
    return "TopicHub.publisher";
  }

  private final class Logic extends GraphStageLogic
      implements InHandler, OutHandler, Topic.Publisher {
    private final Alarm alarm = new Alarm(this, this::goOn);
    private final Attributes hooks;
    private @Nullable Ending upstreamEnding;

    Logic(Attributes hooks) {
      super(shape);
      this.hooks = hooks;
      setHandler(in, this);
      setHandler(out, this);
    }

    @Override
    public void preStart() {
      topic.join(this);
      goOn();
    }

    @Override
    public void onPush() {
      if (topic.publish(grab(in), this).isAccepted()) {
        tryPull(in);
      }
    }

    @Override
    public void onPull() {}

    @Override
    public void onUpstreamFinish() {
      upstreamEnding = new Ending(null);
      goOn();
    }

    @Override
    public void onUpstreamFailure(Throwable cause) {
      upstreamEnding = new Ending(cause);
      goOn();
    }

    private void goOn() {
      boolean waits = topic.isWaiting(this);
      Ending ending = waits || upstreamEnding == null ? topic.ending() : upstreamEnding;
      if (ending == null) {
        if (!waits && !hasBeenPulled(in) && !isAvailable(in)) {
          tryPull(in);
        }
      } else if (ending.failure() == null) {
        completeStage();
      } else {
        failStage(ending.failure());
      }
    }

    @Override
    public void postStop() {
      alarm.disconnect();
      T unpublished = topic.leave(this);
      if (unpublished != null) {
        discard(unpublished);
      }
      Throwable failure = upstreamEnding == null ? null : upstreamEnding.failure();
      if (failure != null && failure != stopCause().orElse(null)) {
        reportFailure(failure);
      }
    }

    @Override
    public void report(StageReport report) {
      topic.report(this, report);
    }

    @Override
    public Attributes hooks() {
      return hooks;
    }

    @Override
    public void wake() {
      alarm.run();
    }
  }
}
