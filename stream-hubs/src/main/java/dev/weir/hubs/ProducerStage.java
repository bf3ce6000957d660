package dev.weir.hubs;

import dev.weir.AbruptStreamTerminationException;
import dev.weir.graph.Attributes;
import dev.weir.graph.Inlet;
import dev.weir.graph.SinkShape;
import dev.weir.hubs.MergeHub.ProducerFailed;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.SinkLogic;
import dev.weir.stage.StageReport;
import org.jspecify.annotations.Nullable;

/** The sink of one MergeHub. Each run of it is a producer, and fills a lane of its own. */
final class ProducerStage<T> extends GraphStage<SinkShape<T>> {
  private final Inlet<T> in = Inlet.create("MergeHub.in");
  private final SinkShape<T> shape = SinkShape.of(in);
  private final MergeStage.Logic<T> hub;

  ProducerStage(MergeStage.Logic<T> hub) {
    this.hub = hub;
  }

  @Override
  public SinkShape<T> shape() {
    return shape;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic(attributes);
  }

  @Override
  public String toString() {
    return "MergeHub.producer";
  }

  private final class Logic extends SinkLogic<T> {
    private final Alarm alarm = new Alarm(this, this::onWake);
    private final ProducerLane<T> lane;
    private final Producers.@Nullable Refusal refusal;
    private @Nullable Throwable failure;

    Logic(Attributes attributes) {
      super(shape);
      lane = new ProducerLane<>(hub, alarm, attributes);
      refusal = hub.producers.join(lane);
    }

    @Override
    public void preStart() {
      if (refusal == null) {
        onWake();
        return;
      }
      if (refusal.log()) {
        reportFailure(refusal.cause());
      }
      cancelStage(refusal.cause());
    }

    private void onWake() {
      Throwable hubStopped = hub.producers.stopCause();
      if (hubStopped != null) {
        cancelStage(hubStopped);
      } else if (!hasBeenPulled(in) && lane.hasRoomOrSleep()) {
        pull(in);
      }
    }

    @Override
    public boolean accept(T element) {
      lane.write(element);
      return lane.hasRoomOrSleep();
    }

    @Override
    public void onUpstreamFailure(Throwable cause) {
      failure = cause;
    }

    @Override
    public void report(StageReport report) {
      report.sendsTo(hub, lane.held(), lane.capacity(), lane.holdsUpWriter());
    }

    @Override
    public void postStop() {
      alarm.disconnect();
      if (refusal != null) {
        return;
      }
      Throwable cause = stopCause().orElse(null);
      if (cause instanceof AbruptStreamTerminationException && cause != hub.producers.stopCause()) {
        failure = cause;
      }
      lane.producerStopped(failure == null ? null : tell(new ProducerFailed(failure)));
    }

    /** Returns the failure if it is to fail the hub. */
    private @Nullable ProducerFailed tell(ProducerFailed failed) {
      if (hub.settings.onProducerFailure != null) {
        try {
          hub.settings.onProducerFailure.apply(failed);
        } catch (Throwable thrown) {
          RuntimeException both =
              new IllegalStateException("The onProducerFailure callback threw", thrown);
          both.addSuppressed(failed);
          reportFailure(both);
        }
      }
      if (hub.settings.failOnProducerFailure) {
        return failed;
      }
      hub.logUntold(failed, this);
      return null;
    }
  }
}
