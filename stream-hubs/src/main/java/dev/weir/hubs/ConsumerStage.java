package dev.weir.hubs;

import dev.weir.graph.Attributes;
import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.SourceLogic;
import dev.weir.stage.StageReport;
import org.jspecify.annotations.Nullable;

/** The source of one hub. Each run of it is a consumer. */
final class ConsumerStage<T> extends GraphStage<SourceShape<T>> {
  /** Takes in a consumer, on the thread that calls its {@code run()}. */
  interface Hub<T> {
    Feed<T> join(Runnable wake, Attributes attributes);
  }

  private final String name;

  /** Null for a hub that is no stage: then each consumer stands for it. */
  private final @Nullable GraphStageLogic hubLogic;

  private final Hub<T> hub;
  private final SourceShape<T> shape;

  ConsumerStage(String name, @Nullable GraphStageLogic hubLogic, Hub<T> hub) {
    this.hubLogic = hubLogic;
    this.name = name;
    this.hub = hub;
    this.shape = SourceShape.of(Outlet.create(name + ".out"));
  }

  @Override
  public SourceShape<T> shape() {
    return shape;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic(attributes);
  }

  @Override
  public String toString() {
    return name + ".consumer";
  }

  private final class Logic extends SourceLogic<T> {
    private final Outlet<T> out = shape.out();
    private final Alarm alarm = new Alarm(this, this::onWake);
    private final Feed<T> feed;
    private boolean told;

    Logic(Attributes attributes) {
      super(shape);
      feed = hub.join(alarm, attributes);
      feed.attach(this);
    }

    @Override
    public void preStart() {
      endIfOver();
    }

    @Override
    public @Nullable T poll() {
      T element = feed.takeOrSleep();
      if (feed.ending() == null) {
        return element;
      }
      if (element != null) {
        push(out, element);
      }
      endIfOver();
      return null;
    }

    private void onWake() throws Exception {
      if (isAvailable(out)) {
        onPull();
      } else {
        endIfOver();
      }
    }

    private void endIfOver() {
      Ending ending = feed.ending();
      if (ending == null) {
        return;
      }
      told = true;
      if (ending.failure() == null) {
        completeStage();
      } else {
        failStage(ending.failure());
      }
    }

    @Override
    public void report(StageReport report) {
      feed.report(hubLogic == null ? this : hubLogic, report);
    }

    @Override
    public void postStop() {
      alarm.disconnect();
      Throwable unseen = feed.leave(told);
      if (unseen != null) {
        reportFailure(unseen);
      }
    }
  }
}
