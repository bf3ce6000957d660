package dev.weir.internal.engine;

import dev.weir.NonFailureCancellation;
import dev.weir.function.Effect;
import dev.weir.graph.Attributes;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.graph.Shape;
import dev.weir.internal.blueprint.Label;
import dev.weir.internal.blueprint.Leaf;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.Materializer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The engine's side of a {@link GraphStageLogic}: its ports and its life. Only the island's turn
 * may call, unless a method says otherwise.
 */
@SuppressWarnings("NullAway.Init") // Bound while the graph is materialized.
public final class LogicStage extends Member {
  private static final int SCANNED_PORTS = 8;

  private static Function<GraphStageLogic, LogicStage> accessor;

  private enum State {
    NEW,
    RUNNING,
    STOPPED
  }

  /** The inputs, then the outputs. */
  final Port[] ports;

  final int inputs;
  private final @Nullable Map<Object, Port> portsById;

  final StageMail mail = new StageMail();
  private @Nullable SubPorts subPorts;
  private @Nullable GraphStageLogic logic;
  private @Nullable List<Runnable> cleanUps;
  private State state = State.NEW;
  private boolean keepGoing;
  private @Nullable Throwable stopCause;

  Island island;
  private Leaf leaf;
  private Attributes attributes;

  /** Whether the stage has a materialized value that can reach whoever ran the stream. */
  boolean valueKept;

  @Nullable Meter meter;

  /** Whether the logic has a callback or an actor. */
  public boolean reachableFromOutside;

  public LogicStage(GraphStageLogic logic, Shape shape) {
    this.logic = logic;
    List<Inlet<?>> inlets = shape.getInlets();
    List<Outlet<?>> outlets = shape.getOutlets();
    inputs = inlets.size();
    ports = new Port[inputs + outlets.size()];
    portsById = ports.length > SCANNED_PORTS ? new IdentityHashMap<>() : null;
    for (int i = 0; i < ports.length; i++) {
      Port port = i < inputs ? new Input<>(inlets.get(i)) : new Output<>(outlets.get(i - inputs));
      port.owner = this;
      ports[i] = port;
      if (portsById != null) {
        portsById.put(port.id, port);
      }
    }
    holds = ports.length;
  }

  /** {@link GraphStageLogic} calls this once, so that its stage need not be part of its API. */
  public static void reachThrough(Function<GraphStageLogic, LogicStage> privateField) {
    accessor = privateField;
  }

  static LogicStage of(GraphStageLogic logic) {
    return accessor.apply(logic);
  }

  /** The stage whose handler this thread is in. */
  public static LogicStage active() {
    Island island = Island.current();
    if (island != null && island.findActiveMember() instanceof LogicStage stage) {
      return stage;
    }
    throw new IllegalStateException("A handler's default methods work only inside a running stage");
  }

  void bind(Island island, Leaf leaf, Attributes attributes) {
    if (this.island != null) {
      throw new IllegalStateException(
          leaf.describe(attributes) + " returned a logic twice; each run needs a new one");
    }
    this.island = island;
    this.leaf = leaf;
    this.attributes = attributes;
    for (Port port : ports) {
      port.bind(island, attributes);
    }
  }

  // Ports

  public int inCount() {
    return inputs;
  }

  public int outCount() {
    return ports.length - inputs;
  }

  public Port portAt(int index) {
    return ports[index];
  }

  public Port port(Object id) {
    if (portsById == null) {
      for (Port port : ports) {
        if (port.id == id) {
          return port;
        }
      }
    }
    Port port = portsById == null ? null : portsById.get(id);
    if (port == null) {
      throw new IllegalArgumentException(
          "Cannot use port '" + id + "' in " + describe() + ": it belongs to another stage");
    }
    return port;
  }

  boolean isInRelay() {
    return ports.length > 0
        && (ports[0].has(Port.IN_RELAY) || ports[ports.length - 1].has(Port.IN_RELAY));
  }

  /**
   * Whether a {@link PollingStep} is in its loop, if no stage {@linkplain #isInRelay is relayed}.
   */
  boolean isPolled() {
    return ports.length == 1 && ports[0].peer().has(Port.IN_RELAY) && !ports[0].peer().isClosed();
  }

  /** With those to substreams. */
  List<Port> openPorts() {
    List<Port> open = new ArrayList<>(List.of(ports));
    if (subPorts != null) {
      open.addAll(subPorts.open);
    }
    open.removeIf(Port::isClosed);
    return open;
  }

  void addSubPort(SubPort subPort) {
    if (state == State.STOPPED) {
      throw new IllegalStateException(describe() + " has stopped, and cannot open a substream");
    }
    if (subPorts == null) {
      subPorts = new SubPorts();
    }
    subPorts.add(subPort, this);
    if (state == State.RUNNING) {
      subPorts.connectNew(island, attributes);
    }
  }

  @Override
  void portClosed(Port port) {
    if (subPorts == null || !subPorts.remove(port)) {
      holds--;
    }
  }

  // Life

  public void setKeepGoing(boolean enabled) {
    if (enabled != keepGoing) {
      keepGoing = enabled;
      holds += enabled ? 1 : -1;
    }
  }

  public void completeStage() {
    closePorts(null);
  }

  public void cancelStage(Throwable cause) {
    closePorts(Arguments.notNull(cause, "cause"));
  }

  /** A sink that fails of its own accord is trusted to have told its materialized value. */
  public void failStage(Throwable cause) {
    fail(Arguments.notNull(cause, "cause"), valueKept && outCount() == 0);
  }

  @Override
  public void handlerFailed(Throwable failure) {
    fail(failure, false);
  }

  /** Names this stage in {@code failure}, unless it is only passing that on. */
  public void notePlace(Throwable failure) {
    for (int i = 0; i < inputs; i++) {
      if (((Input<?>) ports[i]).failure == failure) {
        return;
      }
    }
    if (island != null) {
      FailureNote.add(failure, leaf, attributes, island.run);
    }
  }

  private void fail(Throwable cause, boolean told) {
    notePlace(cause);
    if (!hasOpenOutput() && island != null) {
      if (told) {
        island.run.failures.seen(cause);
      }
      reportFailure(cause);
    }
    closePorts(cause);
  }

  private boolean hasOpenOutput() {
    for (int i = inputs; i < ports.length; i++) {
      if (!ports[i].isClosed()) {
        return true;
      }
    }
    return false;
  }

  public void reportFailure(Throwable cause) {
    island.run.failures.unseen(describe() + " failed", cause);
  }

  /** False if the run dropped this stage's materialized value, so that it can show no failure. */
  public boolean isValueKept() {
    return valueKept;
  }

  private void closePorts(@Nullable Throwable cause) {
    if (cause != null && (stopCause == null || stopCause instanceof NonFailureCancellation)) {
      stopCause = cause;
    }
    for (Port port : ports) {
      port.close(cause);
    }
    setKeepGoing(false);
  }

  public @Nullable Throwable stopCause() {
    return stopCause;
  }

  /** Runs {@code cleanUp} after {@code postStop}, even if that throws. */
  public void afterStop(Runnable cleanUp) {
    if (cleanUps == null) {
      cleanUps = new ArrayList<>(2);
    }
    cleanUps.add(cleanUp);
  }

  boolean isRunning() {
    return state == State.RUNNING;
  }

  public boolean isStopped() {
    return state == State.STOPPED;
  }

  /** Joins the island, which is not running yet or is running this very call. */
  void join() {
    island.add(this);
    mail.openTo(island);
    if (ports.length == 1 && ports[0] instanceof Output<?> output) {
      output.line = Line.from(output);
    }
  }

  @Override
  void serve() {
    if (state == State.NEW) {
      state = State.RUNNING;
      call(this::start);
    }
  }

  private void start() throws Exception {
    if (subPorts != null) {
      subPorts.connectNew(island, attributes);
    }
    if (logic != null) {
      logic.preStart();
    }
    for (Port port : ports) {
      if (!port.isClosed() && !port.hasHandler()) {
        throw new IllegalStateException(
            port.misuse("start with", "it has no handler; call setHandler for every port"));
      }
    }
  }

  /** Runs the stage's code for a reason other than a port's event. */
  void call(Effect code) {
    island.calling(this);
    try {
      code.apply();
    } catch (Throwable failure) {
      handlerFailed(failure);
    }
    island.calling(null);
    stopIfDone();
  }

  @Override
  void stop() {
    if (state != State.STOPPED) {
      island.remove(this);
      runPostStop();
    }
  }

  @Override
  void abort(Throwable cause) {
    stopCause = cause;
    stop();
  }

  /** Stops a stage whose graph failed to materialize, and that therefore joined no island. */
  void abandon(Throwable cause) {
    stopCause = cause;
    runPostStop();
    mail.abandon();
  }

  private void runPostStop() {
    state = State.STOPPED;
    for (Port port : ports) {
      port.state |= Port.CLOSED;
    }
    try {
      if (logic != null) {
        logic.postStop();
      }
    } catch (Throwable failure) {
      island.run.failures.unseen("postStop of " + describe() + " threw", failure);
    }
    logic = null;
    if (subPorts != null) {
      subPorts.closeAll(stopCause);
    }
    for (Port port : ports) {
      port.detach();
    }
    if (cleanUps != null) {
      cleanUps.forEach(Runnable::run);
      cleanUps = null;
    }
    if (meter != null) {
      meter.stop();
    }
  }

  // Surroundings

  public Attributes attributes() {
    requireBound("attributes");
    return attributes;
  }

  public Materializer materializer() {
    requireBound("a materializer");
    return island.engine;
  }

  public Materializer subFusingMaterializer() {
    requireBound("a materializer");
    return new SubFusingMaterializer(island, attributes);
  }

  @Nullable GraphStageLogic logic() {
    return logic;
  }

  Label label() {
    return leaf.label(attributes);
  }

  void requireBound(String what) {
    if (island == null) {
      throw new IllegalStateException(
          describe() + " does not have " + what + " yet; ask from preStart on");
    }
  }

  @Override
  public String describe() {
    if (leaf == null) {
      return logic == null ? "a stage" : logic.getClass().getName();
    }
    return leaf.describe(attributes);
  }
}
