package dev.weir.internal.host;

import dev.weir.NonFailureCancellation;
import dev.weir.function.Effect;
import dev.weir.graph.Attributes;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.graph.Shape;
import dev.weir.internal.blueprint.Label;
import dev.weir.internal.blueprint.Leaf;
import dev.weir.internal.island.FailureNote;
import dev.weir.internal.island.Island;
import dev.weir.internal.island.Member;
import dev.weir.internal.island.Meter;
import dev.weir.internal.island.Roster;
import dev.weir.internal.island.Run;
import dev.weir.internal.step.Step;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.Materializer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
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

  /** Null if it has none, or several. */
  final @Nullable OutPort<Object> onlyOutlet;

  /** The other outlets that have been pushed to, in order. */
  @Nullable OutPort<?> firstPushed;

  private @Nullable OutPort<?> lastPushed;

  /** Its place in the island's {@link Roster}. */
  int number;

  /** The reasons to keep running. After a handler that leaves none, the stage is stopped. */
  private int holds;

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
  public boolean valueKept;

  private @Nullable Meter meter;

  /** Whether the logic has a callback or an actor. */
  public boolean reachableFromOutside;

  @SuppressWarnings("unchecked") // Elements only pass through it.
  public LogicStage(GraphStageLogic logic, Shape shape) {
    this.logic = logic;
    List<Inlet<?>> inlets = shape.getInlets();
    List<Outlet<?>> outlets = shape.getOutlets();
    inputs = inlets.size();
    ports = new Port[inputs + outlets.size()];
    portsById = ports.length > SCANNED_PORTS ? new IdentityHashMap<>() : null;
    for (int i = 0; i < ports.length; i++) {
      Port port =
          i < inputs
              ? new InPort<>(inlets.get(i), this)
              : new OutPort<>(outlets.get(i - inputs), this);
      ports[i] = port;
      if (portsById != null) {
        portsById.put(port.id, port);
      }
    }
    holds = ports.length;
    onlyOutlet = outlets.size() == 1 ? (OutPort<Object>) ports[inputs] : null;
    if (onlyOutlet != null) {
      onlyOutlet.announcesPushes = false;
    }
  }

  /** {@link GraphStageLogic} calls this once, so that its stage need not be part of its API. */
  public static void reachThrough(Function<GraphStageLogic, LogicStage> privateField) {
    accessor = privateField;
  }

  public static LogicStage of(GraphStageLogic logic) {
    return accessor.apply(logic);
  }

  /** The stage whose handler this thread is in. */
  public static LogicStage active() {
    Island island = Island.current();
    Roster roster = island == null ? null : island.roster;
    if (island != null
        && roster != null
        && roster.get(island.activeHost) instanceof LogicStage stage) {
      return stage;
    }
    throw new IllegalStateException("A handler's default methods work only inside a running stage");
  }

  public void bind(Island island, Leaf leaf, Attributes attributes, @Nullable Meter meter) {
    if (this.island != null) {
      throw new IllegalStateException(
          leaf.describe(attributes) + " returned a logic twice; each run needs a new one");
    }
    this.island = island;
    this.leaf = leaf;
    this.attributes = attributes;
    this.meter = meter;
  }

  /** The step that stands for the port with this {@code id}, for a materialization to connect. */
  public Step<?, ?> stepFor(Object id) {
    Step<?, ?> step = port(id).newStep();
    step.bind(island, attributes, null, meter == null ? 0 : Step.METERED);
    return step;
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

  @SuppressWarnings("unchecked") // The port was made for that inlet.
  public <T> InPort<T> portOf(Inlet<T> inlet) {
    return (InPort<T>) port(inlet);
  }

  @SuppressWarnings("unchecked") // The port was made for that outlet.
  public <T> OutPort<T> portOf(Outlet<T> outlet) {
    return (OutPort<T>) port(outlet);
  }

  boolean isOnlyPort(Port port) {
    return ports.length == 1 && ports[0] == port;
  }

  /** For a snapshot: whether any outlet has demand. */
  public boolean hasDemand() {
    return openPorts().anyMatch(port -> port instanceof OutPort<?> out && out.isAvailable());
  }

  /** For a snapshot: whether it needs a substream that nobody has run. */
  public boolean waitsForUnrunSubstream() {
    return openPorts()
        .anyMatch(
            port -> port.chain == null && !(port instanceof InPort<?> in && !in.hasBeenPulled()));
  }

  private Stream<Port> openPorts() {
    List<Port> all = new ArrayList<>(List.of(ports));
    if (subPorts != null) {
      all.addAll(subPorts.open);
    }
    return all.stream().filter(port -> !port.isClosed());
  }

  void addSubPort(Port port) {
    if (state == State.STOPPED) {
      throw new IllegalStateException(describe() + " has stopped, and cannot open a substream");
    }
    if (subPorts == null) {
      subPorts = new SubPorts();
    }
    subPorts.open.add(port);
    if (state == State.RUNNING) {
      port.state = 0;
    }
  }

  void portClosed(Port port) {
    if (subPorts == null || !subPorts.remove(port)) {
      holds--;
    }
  }

  // Calls into the logic

  /** Precedes each call, so that a handler's default methods find their stage. */
  void activate() {
    island.activeHost = number;
  }

  /** Runs the stage's code for a reason other than a push or a pull. */
  void call(Effect code) {
    activate();
    if (meter != null) {
      meter.noteRunning();
    }
    try {
      code.apply();
    } catch (Throwable failure) {
      handlerFailed(failure);
    }
    afterHandler();
  }

  /**
   * Tells the logic that a port's chain has stopped. One that never ran may have been materialized
   * by the logic itself, which is still in that call.
   */
  void signal(boolean ran, Runnable news) {
    if (!ran) {
      mail.post(news);
    } else if (!island.isAborting()) {
      news.run();
    }
  }

  void notePush(OutPort<?> port) {
    if (lastPushed == null) {
      firstPushed = port;
    } else {
      lastPushed.nextPushed = port;
    }
    lastPushed = port;
  }

  /** Follows each call. Passes on what was pushed, and what the pulls that this returns lead to. */
  void afterHandler() {
    for (boolean first = true; ; first = false) {
      if (holds == 0) {
        stop();
      }
      OutPort<?> pushed = firstPushed;
      if (pushed != null) {
        firstPushed = pushed.nextPushed;
        if (firstPushed == null) {
          lastPushed = null;
        } else {
          pushed.nextPushed = null;
        }
      } else if (onlyOutlet != null && onlyOutlet.has(OutPort.PUSHED)) {
        pushed = onlyOutlet;
      } else {
        return;
      }
      pushed.passOn(first || island.spend(), !first && ports.length == 1);
    }
  }

  /** Whether it has no demand, while something waits on the island that may bring some. */
  boolean readsAheadOfOthers() {
    return onlyOutlet != null
        && !onlyOutlet.has(OutPort.AVAILABLE | Port.CLOSED)
        && island.hasScheduledTask();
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

  /** As {@link Step#failUrgently}. */
  public void failUrgently(Throwable cause) {
    island.urgentFailure = cause;
    failStage(cause);
  }

  public Run run() {
    return island.run;
  }

  public void handlerFailed(Throwable failure) {
    fail(failure, false);
  }

  /** Names this stage in {@code failure}, unless it is only passing that on. */
  public void notePlace(Throwable failure) {
    for (int i = 0; i < inputs; i++) {
      if (ports[i] instanceof InPort<?> in && in.failed && in.endCause == failure) {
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
    if (cause instanceof NonFailureCancellation) {
      // Its input was cut short. Closing the ports would make that a completion.
      openPorts()
          .filter(OutPort.class::isInstance)
          .toList()
          .forEach(out -> ((OutPort<?>) out).fail(cause));
    }
    closePorts(cause);
  }

  void reportLateFailure(Throwable cause) {
    if (!island.isAborting()) {
      island.run.failures.unseen("A failure came too late for " + describe(), cause);
    }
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

  public boolean isStopped() {
    return state == State.STOPPED;
  }

  /** Joins the island, which is not running yet or is running this very call. */
  public void join() {
    if (island.roster == null) {
      island.roster = new Roster();
    }
    number = island.roster.add(this);
    for (Port port : ports) {
      port.state &= ~Port.UNWIRED;
    }
    island.add(this);
    island.schedule(this);
    mail.openTo(island);
  }

  @Override
  protected void serve() {
    startOnce();
  }

  /** Precedes any signal, which may come before the stage's own turn to start. */
  void startOnce() {
    if (state == State.NEW) {
      state = State.RUNNING;
      call(this::start);
    }
  }

  private void start() throws Exception {
    if (subPorts != null) {
      subPorts.wire();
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

  private void stop() {
    if (state != State.STOPPED) {
      island.remove(this);
      Objects.requireNonNull(island.roster).remove(number);
      runPostStop();
    }
  }

  @Override
  protected void abort(Throwable cause) {
    stopCause = cause;
    stop();
  }

  /** Stops a stage whose graph failed to materialize, and that therefore joined no island. */
  public void abandon(Throwable cause) {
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

  public @Nullable GraphStageLogic logic() {
    return logic;
  }

  public @Nullable Meter meter() {
    return meter;
  }

  public Label label() {
    return leaf.label(attributes);
  }

  void requireBound(String what) {
    if (island == null) {
      throw new IllegalStateException(
          describe() + " does not have " + what + " yet; ask from preStart on");
    }
  }

  public String describe() {
    if (leaf == null) {
      return logic == null ? "a stage" : logic.getClass().getName();
    }
    return leaf.describe(attributes);
  }
}
