package dev.weir.hubs;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.Inlet;
import dev.weir.graph.SinkShape;
import dev.weir.graph.Supervision;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.GraphStageWithMaterializedValue;
import dev.weir.stage.InHandler;
import dev.weir.stage.StageReport;
import dev.weir.stream.Source;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The sink of a PartitionHub, which writes a lane for each consumer. */
final class PartitionStage<T>
    extends GraphStageWithMaterializedValue<SinkShape<T>, Source<T, NotUsed>> {
  /** Picks an element's lane, or none. */
  interface Router<T> {
    @Nullable ConsumerLane<T> route(Partitions<T> consumers, T element);
  }

  private final SinkShape<T> shape = SinkShape.of(Inlet.create("PartitionHub.in"));
  private final Supplier<Router<T>> routers;
  private final int quorum;
  private final int bufferSize;

  PartitionStage(Supplier<Router<T>> routers, int quorum, int bufferSize) {
    this.routers = routers;
    this.quorum = quorum;
    this.bufferSize = bufferSize;
  }

  @Override
  public SinkShape<T> shape() {
    return shape;
  }

  @Override
  public Pair<GraphStageLogic, Source<T, NotUsed>> createLogicAndMaterializedValue(
      Attributes attributes) {
    Logic<T> logic = new Logic<>(this, attributes);
    return Pair.create(
        logic, Source.fromGraph(new ConsumerStage<T>(toString(), logic, logic::join)));
  }

  @Override
  public String toString() {
    return "PartitionHub";
  }

  /** Consumers use what is not private, from their own threads. */
  static final class Logic<T> extends GraphStageLogic implements InHandler {
    final Alarm alarm = new Alarm(this, this::advance);
    final Audience<ConsumerLane<T>> audience;
    final Attributes attributes;
    final int bufferSize;

    // Written under the audience's lock.
    private long idsIssued;
    private volatile boolean audienceChanged;

    private final Inlet<T> in;
    private final Supplier<Router<T>> routers;
    private Router<T> router;
    private Partitions<T> consumers = new Partitions<>(List.of(), 0);

    /** An element that waits for room in {@code heldFor} or, without that, for any consumer. */
    private @Nullable T held;

    private @Nullable ConsumerLane<T> heldFor;
    private @Nullable Throwable failure;

    Logic(PartitionStage<T> stage, Attributes attributes) {
      super(stage.shape);
      this.attributes = attributes;
      audience = new Audience<>(stage.quorum);
      bufferSize = stage.bufferSize;
      in = stage.shape.in();
      routers = stage.routers;
      router = routers.get();
      setHandler(in, this);
    }

    ConsumerLane<T> join(Runnable wake, Attributes consumerAttributes) {
      ConsumerLane<T> lane;
      boolean awaited;
      synchronized (audience) {
        lane = new ConsumerLane<>(this, idsIssued++, wake, consumerAttributes);
        // First, so that the hub cannot find the quorum reached and still use an older set.
        audienceChanged = true;
        awaited = audience.add(lane);
      }
      if (awaited) {
        alarm.run();
      }
      return lane;
    }

    void leave(ConsumerLane<T> lane, boolean told) {
      synchronized (audience) {
        audience.remove(lane, told);
        audienceChanged = true;
      }
      alarm.run();
    }

    @Override
    public void preStart() {
      setKeepGoing(true); // Upstream may end while an element is held.
      advance();
    }

    @Override
    public void onPush() {
      place(grab(in), null);
      advance();
    }

    @Override
    public void onUpstreamFinish() {
      advance();
    }

    @Override
    public void onUpstreamFailure(Throwable cause) {
      failure = cause;
      advance();
    }

    private void advance() {
      catchUp();
      T element = held;
      if (element != null) {
        ConsumerLane<T> lane = heldFor;
        held = null;
        heldFor = null;
        place(element, lane);
      }
      if (held != null) {
        return;
      }
      if (isClosed(in)) {
        completeStage();
      } else if (!hasBeenPulled(in) && consumers.size() > 0 && audience.hasStarted()) {
        pull(in);
      }
    }

    /** Writes, holds or discards the element. {@code picked} is null if it has no lane yet. */
    private void place(T element, @Nullable ConsumerLane<T> picked) {
      ConsumerLane<T> lane = picked;
      if (lane == null) {
        catchUp();
        if (consumers.size() == 0) {
          held = element;
          return;
        }
        lane = route(element);
      }
      if (lane == null) {
        return;
      }
      if (lane.hasRoomOrSleep()) {
        lane.write(element);
      } else {
        held = element;
        heldFor = lane;
      }
    }

    /** Null if the element has been discarded. */
    private @Nullable ConsumerLane<T> route(T element) {
      try {
        ConsumerLane<T> lane = router.route(consumers, element);
        if (lane == null) {
          discard(element);
        }
        return lane;
      } catch (Throwable thrown) {
        discard(element);
        Supervision.Directive directive = Supervision.decide(attributes, thrown);
        if (directive == Supervision.Directive.RESTART) {
          router = routers.get();
        } else if (directive == Supervision.Directive.STOP) {
          cancelStage(thrown); // Not failStage: postStop knows whether a consumer will see it.
        }
        return null;
      }
    }

    /** Takes note of the consumers that have come, and closes the lanes of those that have gone. */
    private void catchUp() {
      if (!audienceChanged) {
        return;
      }
      List<ConsumerLane<T>> before = consumers.lanes;
      synchronized (audience) {
        audienceChanged = false;
        consumers = new Partitions<>(audience.members(), idsIssued);
      }
      for (ConsumerLane<T> lane : before) {
        if (consumers.byId(lane.id) == null) {
          close(lane);
        }
      }
    }

    private void close(ConsumerLane<T> lane) {
      lane.close();
      if (held != null && heldFor == lane) {
        lane.discard(held);
        held = null;
        heldFor = null;
      }
    }

    @Override
    public void report(StageReport report) {
      audience.report(report);
    }

    @Override
    public void postStop() {
      alarm.disconnect();
      consumers.lanes.forEach(this::close);
      consumers = new Partitions<>(List.of(), 0);
      if (held != null) {
        discard(held);
        held = null;
      }
      if (failure != null) {
        stopCause().ifPresent(this::reportFailure);
      }
      audience
          .end(failure == null ? stopCause().orElse(null) : failure)
          .forEach(ConsumerLane::wakeReader);
      Throwable unseen = audience.takeUnseenFailure();
      if (unseen != null) {
        reportFailure(unseen);
      }
    }
  }
}
