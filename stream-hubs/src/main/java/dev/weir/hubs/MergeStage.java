package dev.weir.hubs;

import dev.weir.AbruptStreamTerminationException;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.hubs.MergeHub.DrainingControl;
import dev.weir.hubs.MergeHub.ProducerFailed;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.GraphStageWithMaterializedValue;
import dev.weir.stage.SourceLogic;
import dev.weir.stage.StageReport;
import dev.weir.stream.Sink;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The source of a MergeHub. It goes round the lanes that have elements, and never sees the rest.
 */
final class MergeStage<T>
    extends GraphStageWithMaterializedValue<
        SourceShape<T>, Pair<Sink<T, NotUsed>, DrainingControl>> {
  /** The most elements in a row from one producer while another waits. */
  private static final int TURN = 16;

  private final SourceShape<T> shape = SourceShape.of(Outlet.create("MergeHub.out"));
  private final MergeHubSettings settings;

  MergeStage(MergeHubSettings settings) {
    this.settings = settings;
  }

  @Override
  public SourceShape<T> shape() {
    return shape;
  }

  @Override
  public Pair<GraphStageLogic, Pair<Sink<T, NotUsed>, DrainingControl>>
      createLogicAndMaterializedValue(Attributes attributes) {
    Logic<T> hub = new Logic<>(shape, settings, attributes);
    return Pair.create(hub, Pair.create(Sink.fromGraph(new ProducerStage<>(hub)), hub.producers));
  }

  @Override
  public String toString() {
    return "MergeHub";
  }

  /** Producers use the fields that are not private, from their own threads. */
  static final class Logic<T> extends SourceLogic<T> {
    final MergeHubSettings settings;
    final Attributes attributes;
    final Producers<T> producers;
    final AsyncCallback<ProducerLane<T>> laneFilled = createAsyncCallback(this::onLaneFilled);
    final AsyncCallback<ProducerLane<T>> laneOrphaned = createAsyncCallback(this::onLaneOrphaned);
    final AsyncCallback<ProducerFailed> producerFailed =
        createAsyncCallback(this::onProducerFailed, failure -> logUntold(failure, this));

    private final Outlet<T> out;
    private final Queue<ProducerLane<T>> waiting = new ArrayDeque<>();
    private @Nullable ProducerLane<T> current;
    private int takenThisTurn;

    Logic(SourceShape<T> shape, MergeHubSettings settings, Attributes attributes) {
      super(shape);
      this.settings = settings;
      this.attributes = attributes;
      this.producers = new Producers<>(settings.maxProducers, new Alarm(this, this::onDrained));
      this.out = shape.out();
    }

    @Override
    public @Nullable T poll() {
      for (ProducerLane<T> lane = currentLane(); lane != null; lane = currentLane()) {
        // A lane that runs dry during its turn gets one more before the hub sleeps on it: a busy
        // producer will have written by then, and is spared the wake-up.
        boolean lastChance = takenThisTurn == 0;
        T element = lastChance ? lane.takeOrSleep() : lane.take();
        if (element == null) {
          endTurn(lane, !lastChance);
          continue;
        }
        if (lane.orphaned && lane.isEmpty()) {
          endTurn(lane, false);
          lane.release();
        } else if (++takenThisTurn == TURN) {
          endTurn(lane, true);
        }
        return element;
      }
      return null;
    }

    private @Nullable ProducerLane<T> currentLane() {
      if (current == null) {
        current = waiting.poll();
      }
      return current;
    }

    private void endTurn(ProducerLane<T> lane, boolean getsAnother) {
      current = null;
      takenThisTurn = 0;
      if (getsAnother) {
        waiting.add(lane);
      } else {
        lane.inRotation = false;
      }
    }

    private void onLaneFilled(ProducerLane<T> lane) throws Exception {
      if (!lane.inRotation) {
        lane.inRotation = true;
        waiting.add(lane);
        if (isAvailable(out)) {
          onPull();
        }
      }
    }

    private void onLaneOrphaned(ProducerLane<T> lane) {
      if (lane.isEmpty()) {
        lane.release();
      } else {
        lane.orphaned = true;
      }
    }

    // A shutdown may reach the producers first. Their leaving must not end the hub in its place.

    private void onDrained() {
      if (!materializer().isShutdown()) {
        completeStage();
      }
    }

    private void onProducerFailed(ProducerFailed failure) {
      if (materializer().isShutdown()) {
        logUntold(failure, this);
      } else {
        failStage(failure);
      }
    }

    /** Logs a failure that the consumer will not see, unless it is a shutdown or has been told. */
    void logUntold(ProducerFailed failure, GraphStageLogic caller) {
      if (settings.onProducerFailure == null
          && !(failure.getCause() instanceof AbruptStreamTerminationException)) {
        caller.reportFailure(failure);
      }
    }

    @Override
    public void report(StageReport report) {
      if (isAvailable(out)) {
        report.mayBeWoken(); // By a new producer.
        if (producers.isEmpty()) {
          report.waitsFor("a producer");
        }
      }
    }

    @Override
    public void postStop() {
      current = null;
      waiting.clear();
      producers.stop(stopCause().orElse(null));
    }
  }
}
