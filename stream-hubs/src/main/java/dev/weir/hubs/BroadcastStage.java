package dev.weir.hubs;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.Inlet;
import dev.weir.graph.SinkShape;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.GraphStageWithMaterializedValue;
import dev.weir.stage.SinkLogic;
import dev.weir.stage.StageReport;
import dev.weir.stream.Source;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The sink of a BroadcastHub, which writes its ring. */
final class BroadcastStage<T>
    extends GraphStageWithMaterializedValue<SinkShape<T>, Source<T, NotUsed>> {
  /** The most sleeping consumers that the hub wakes by itself. */
  private static final int HANDFUL = 8;

  private final SinkShape<T> shape = SinkShape.of(Inlet.create("BroadcastHub.in"));
  private final BroadcastHubSettings settings;

  BroadcastStage(BroadcastHubSettings settings) {
    this.settings = settings;
  }

  @Override
  public SinkShape<T> shape() {
    return shape;
  }

  @Override
  public Pair<GraphStageLogic, Source<T, NotUsed>> createLogicAndMaterializedValue(
      Attributes attributes) {
    Logic logic = new Logic(attributes);
    return Pair.create(
        logic, Source.fromGraph(new ConsumerStage<T>(toString(), logic, logic.ring::join)));
  }

  @Override
  public String toString() {
    return "BroadcastHub";
  }

  private final class Logic extends SinkLogic<T> implements BroadcastRing.Writer<T> {
    final BroadcastRing<T> ring;
    private final Inlet<T> in = shape.in();
    private final Alarm alarm = new Alarm(this, this::onWake);

    Logic(Attributes attributes) {
      super(shape);
      ring = new BroadcastRing<>(settings, attributes, this);
    }

    @Override
    public void preStart() {
      // Until all is taken, so that a shutdown can still discard what is kept for a first consumer.
      setKeepGoing(true);
      onWake();
    }

    private void onWake() {
      if (isClosed(in)) {
        setKeepGoing(!ring.isAllTaken());
      } else if (!hasBeenPulled(in) && ring.hasRoomOrSleep()) {
        pull(in);
      }
    }

    @Override
    public boolean accept(T element) {
      ring.write(element);
      return ring.hasRoomOrSleep();
    }

    @Override
    public void onUpstreamFinish() {
      end(null);
      onWake();
    }

    @Override
    public void onUpstreamFailure(Throwable cause) {
      end(cause);
      onWake();
    }

    @Override
    public void report(StageReport report) {
      ring.audience.report(report);
    }

    @Override
    public void postStop() {
      alarm.disconnect();
      end(stopCause().orElse(null));
      ring.writerStopped();
    }

    private void end(@Nullable Throwable failure) {
      Throwable unseen = ring.end(failure);
      if (unseen != null) {
        reportFailure(unseen);
      }
    }

    @Override
    public void wake() {
      alarm.run();
    }

    /**
     * While the hub woke a crowd, the first would take their one element and fall asleep again, and
     * so on for every element. With another task waking them, the hub fills the ring meanwhile.
     */
    @Override
    public void wakeAll(Collection<Cursor<T>> consumers) {
      Runnable task = () -> consumers.forEach(cursor -> cursor.wake.run());
      if (consumers.size() <= HANDFUL) {
        task.run();
        return;
      }
      try {
        materializer().dispatcher().dispatch(task);
      } catch (RuntimeException refused) {
        task.run();
      }
    }
  }
}
