package dev.weir.stage;

import dev.weir.NonFailureCancellation;
import dev.weir.NotUsed;
import dev.weir.function.Creator;
import dev.weir.function.Effect;
import dev.weir.function.Procedure;
import dev.weir.graph.Graph;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.graph.Shape;
import dev.weir.graph.SinkShape;
import dev.weir.graph.SourceShape;
import dev.weir.internal.host.InPort;
import dev.weir.internal.host.LogicStage;
import dev.weir.internal.host.NoHandler;
import dev.weir.internal.host.OutPort;
import dev.weir.internal.host.StageActorRef;
import dev.weir.internal.host.StageCallback;
import dev.weir.internal.host.SubPort;
import dev.weir.internal.util.Arguments;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import org.jspecify.annotations.Nullable;

/**
 * The state and behaviour of one stage in one run.
 *
 * <p>Handlers, callbacks, timers, {@link #preStart} and {@link #postStop} run one at a time, each
 * seeing what the ones before did, so fields need no locks. Only they may call the methods here,
 * except that the constructor may set handlers and create callbacks. Other threads come in through
 * an {@link AsyncCallback}.
 *
 * <p>A stage stops when all its ports are closed, unless it {@linkplain #setKeepGoing keeps going}.
 * Anything that its code throws fails it; so does breaking a port's rules.
 */
public abstract class GraphStageLogic {
  static {
    LogicStage.reachThrough(logic -> logic.stage);
  }

  final LogicStage stage;

  // Most stages have one port of each kind, which these find without a search.
  private final Object firstInlet;
  private final Object firstOutlet;
  private final @Nullable InPort<?> firstInput;
  private final @Nullable OutPort<?> firstOutput;

  private @Nullable StageActor actor;

  /** A logic for the ports of {@code shape}, which is its stage's. Each port needs a handler. */
  @SuppressWarnings("this-escape") // The stage only keeps the reference.
  protected GraphStageLogic(Shape shape) {
    stage = new LogicStage(this, Arguments.notNull(shape, "shape"));
    firstInput = stage.inCount() == 0 ? null : (InPort<?>) stage.portAt(0);
    firstOutput = stage.outCount() == 0 ? null : (OutPort<?>) stage.portAt(stage.inCount());
    firstInlet = firstInput == null ? stage : firstInput.id;
    firstOutlet = firstOutput == null ? stage : firstOutput.id;
  }

  // Life

  /** Runs before any handler or callback. */
  public void preStart() throws Exception {}

  /**
   * Runs exactly once on every way out: also on an abrupt shutdown, and without {@link #preStart}
   * if the stream never started. This is the place to close resources, complete futures and {@link
   * #discard} what the stage holds. If it throws, that is logged.
   */
  public void postStop() throws Exception {}

  /**
   * Tells a {@linkplain Materializer#snapshot snapshot} what the stage holds or waits for. Runs
   * between handlers, perhaps before {@link #preStart}, and must neither block nor change anything.
   * By default, a stage with a callback or an actor reports that it may be woken.
   */
  public void report(StageReport report) {
    if (stage.reachableFromOutside) {
      report.mayBeWoken();
    }
  }

  /** Cancels every inlet, and completes every outlet once it has emitted all it was given. */
  public final void completeStage() {
    stage.completeStage();
  }

  /**
   * Cancels every inlet and fails every outlet with {@code cause}. If no outlet is open the failure
   * is logged, unless this is a sink whose materialized value, which should show it, was kept.
   */
  public final void failStage(Throwable cause) {
    stage.failStage(cause);
  }

  /**
   * Passes on a cancellation, and logs nothing. Every inlet is cancelled with {@code cause}; every
   * outlet completes if it is a {@link NonFailureCancellation}, and fails with it otherwise.
   */
  public final void cancelStage(Throwable cause) {
    stage.cancelStage(cause);
  }

  /** Keeps the stage running with all ports closed, until this is undone or the stage is ended. */
  public final void setKeepGoing(boolean enabled) {
    stage.setKeepGoing(enabled);
  }

  /**
   * For {@link #postStop}: what the stage was failed, cancelled or aborted with. Empty if it
   * completed, or closed its ports one by one.
   */
  public final Optional<Throwable> stopCause() {
    return Optional.ofNullable(stage.stopCause());
  }

  /** Hands an element that was grabbed, and will never be pushed, to the discard hook. */
  public final void discard(Object element) {
    stage.attributes().discard(element);
  }

  /** Logs a failure that nobody will see, unless this run has already shown or logged it. */
  public final void reportFailure(Throwable failure) {
    stage.reportFailure(Arguments.notNull(failure, "failure"));
  }

  /**
   * As {@link #reportFailure}, but as a warning: the stage deals with it, and the stream goes on.
   */
  public final void reportHandledFailure(Throwable failure) {
    stage
        .run()
        .failures
        .handled(
            stage.describe() + " goes on after a failure", Arguments.notNull(failure, "failure"));
  }

  // Handlers

  /** Sets or replaces the handler that hears of the inlet's elements and its end. */
  public final void setHandler(Inlet<?> in, InHandler handler) {
    input(in).setHandler(handler);
  }

  /** Sets or replaces the handler that hears of the outlet's demand and its cancellation. */
  public final void setHandler(Outlet<?> out, OutHandler handler) {
    output(out).setHandler(handler);
  }

  /** Sets one handler for both ports. */
  public final <H extends InHandler & OutHandler> void setHandlers(
      Inlet<?> in, Outlet<?> out, H handler) {
    setHandler(in, handler);
    setHandler(out, handler);
  }

  /** The handler that was last set, or null. */
  public final @Nullable InHandler getHandler(Inlet<?> in) {
    InHandler handler = input(in).getHandler();
    return handler == NoHandler.INSTANCE ? null : handler;
  }

  /** The handler that was last set, or null. */
  public final @Nullable OutHandler getHandler(Outlet<?> out) {
    OutHandler handler = output(out).getHandler();
    return handler == NoHandler.INSTANCE ? null : handler;
  }

  /** Ignores elements, and completes or fails the stage with upstream. */
  public final InHandler eagerTerminateInput() {
    return ReadyHandlers.input(() -> true);
  }

  /** Ignores elements and completion, and fails the stage with upstream. */
  public final InHandler ignoreTerminateInput() {
    return ReadyHandlers.input(() -> false);
  }

  /** As {@link #eagerTerminateInput}, but ignores completion unless {@code terminate} says so. */
  public final InHandler conditionalTerminateInput(Creator<Boolean> terminate) {
    return ReadyHandlers.input(Arguments.notNull(terminate, "terminate"));
  }

  /** Ignores elements and completion, and only logs a failure. */
  public final InHandler totallyIgnorantInput() {
    return ReadyHandlers.ignorantInput(this);
  }

  /** Ignores demand, and cancels the stage with downstream. */
  public final OutHandler eagerTerminateOutput() {
    return ReadyHandlers.output(() -> true);
  }

  /** Ignores demand and cancellation. */
  public final OutHandler ignoreTerminateOutput() {
    return ReadyHandlers.output(() -> false);
  }

  /** As {@link #eagerTerminateOutput}, but goes on unless {@code terminate} says otherwise. */
  public final OutHandler conditionalTerminateOutput(Creator<Boolean> terminate) {
    return ReadyHandlers.output(Arguments.notNull(terminate, "terminate"));
  }

  // Inlets

  /** The number of inlets in the stage's shape. */
  public final int inCount() {
    return stage.inCount();
  }

  /**
   * Asks for one element. The port must be open and not pulled already. An element that was not
   * grabbed is discarded.
   */
  public final <T> void pull(Inlet<T> in) {
    input(in).pull();
  }

  /** As {@link #pull}, but does nothing if the port is closed. */
  public final <T> void tryPull(Inlet<T> in) {
    if (!isClosed(in)) {
      pull(in);
    }
  }

  /** Takes the element that has arrived. There must be one. */
  public final <T> T grab(Inlet<T> in) {
    return input(in).grab();
  }

  /** Closes the port because no more elements are needed. */
  public final <T> void cancel(Inlet<T> in) {
    cancel(in, NonFailureCancellation.NO_MORE_ELEMENTS_NEEDED);
  }

  /** Closes the port and tells upstream why. An element that was not grabbed is discarded. */
  public final <T> void cancel(Inlet<T> in, Throwable cause) {
    input(in).cancel(cause);
  }

  /** Whether there is an element to grab. It stays there when upstream closes the port. */
  public final <T> boolean isAvailable(Inlet<T> in) {
    return input(in).isAvailable();
  }

  /** Whether the port is open and waits for the element that it asked for. */
  public final <T> boolean hasBeenPulled(Inlet<T> in) {
    return input(in).hasBeenPulled();
  }

  /** Whether upstream has completed or failed, or this stage has cancelled the port. */
  public final <T> boolean isClosed(Inlet<T> in) {
    return input(in).isClosed();
  }

  /** As {@link #readN}, for one element. */
  public final <T> void read(Inlet<T> in, Procedure<? super T> andThen, Effect onClose) {
    input(in).read(Arguments.notNull(andThen, "andThen"), Arguments.notNull(onClose, "onClose"));
  }

  /**
   * Reads {@code n} elements in the handler's place, puts the handler back, and gives them to
   * {@code andThen}. If upstream completes first, {@code onClose} gets what was read, and then the
   * handler hears of the completion. If it fails, what was read is discarded.
   */
  public final <T> void readN(
      Inlet<T> in, int n, Procedure<? super List<T>> andThen, Procedure<? super List<T>> onClose) {
    Arguments.notNegative(n, "n");
    input(in)
        .readN(n, Arguments.notNull(andThen, "andThen"), Arguments.notNull(onClose, "onClose"));
  }

  /**
   * Gives up a read: discards what it has, runs neither continuation, and puts the handler back.
   */
  public final void abortReading(Inlet<?> in) {
    input(in).abortReading();
  }

  // Outlets

  /** The number of outlets in the stage's shape. */
  public final int outCount() {
    return stage.outCount();
  }

  /**
   * Sends an element, which must not be null. The port must be {@linkplain #isAvailable(Outlet)
   * available}.
   */
  public final <T> void push(Outlet<T> out, T element) {
    output(out).push(element);
  }

  /** Closes the port, after whatever is still being emitted. */
  public final <T> void complete(Outlet<T> out) {
    output(out).complete();
  }

  /** Fails the port at once. Whatever is still being emitted is discarded. */
  public final <T> void fail(Outlet<T> out, Throwable cause) {
    stage.notePlace(Arguments.notNull(cause, "cause"));
    output(out).fail(cause);
  }

  /** Whether downstream has asked for an element that has not been pushed yet. */
  public final <T> boolean isAvailable(Outlet<T> out) {
    return output(out).isAvailable();
  }

  /** Whether downstream has cancelled, or this stage has completed or failed the port. */
  public final <T> boolean isClosed(Outlet<T> out) {
    return output(out).isClosed();
  }

  /** As {@link #emit(Outlet, Object, Effect)}, with no continuation. */
  public final <T> void emit(Outlet<T> out, T element) {
    output(out).emit(element, null);
  }

  /**
   * Pushes the element as soon as there is demand and all earlier emissions are out, then runs
   * {@code andThen}. Until then the port's handler gets no {@code onPull}. If the port closes
   * first, the element is discarded and {@code andThen} does not run.
   */
  public final <T> void emit(Outlet<T> out, T element, Effect andThen) {
    output(out).emit(element, Arguments.notNull(andThen, "andThen"));
  }

  /** As {@link #emitMultiple(Outlet, Iterable, Effect)}, with no continuation. */
  public final <T> void emitMultiple(Outlet<T> out, Iterable<? extends T> elements) {
    emitMultiple(out, elements, () -> {});
  }

  /**
   * {@linkplain #emit(Outlet, Object, Effect) Emits} each element, then runs {@code andThen} once,
   * even if there are none. If the port closes first, the rest of a {@link Collection} is
   * discarded; any other kind of elements, which may never end, is just not read further.
   */
  public final <T> void emitMultiple(
      Outlet<T> out, Iterable<? extends T> elements, Effect andThen) {
    Iterator<? extends T> iterator = Arguments.notNull(elements, "elements").iterator();
    output(out)
        .emitAll(iterator, elements instanceof Collection, Arguments.notNull(andThen, "andThen"));
  }

  /** As {@link #emitMultiple(Outlet, Iterable, Effect)}, with no continuation. */
  public final <T> void emitMultiple(Outlet<T> out, Iterator<? extends T> elements) {
    emitMultiple(out, elements, () -> {});
  }

  /** As {@link #emitMultiple(Outlet, Iterable, Effect)}. */
  public final <T> void emitMultiple(
      Outlet<T> out, Iterator<? extends T> elements, Effect andThen) {
    Arguments.notNull(elements, "elements");
    output(out).emitAll(elements, false, Arguments.notNull(andThen, "andThen"));
  }

  /** As {@link #emitMultiple(Outlet, Iterable, Effect)}, with no continuation. */
  public final <T> void emitMultiple(Outlet<T> out, Spliterator<? extends T> elements) {
    emitMultiple(out, elements, () -> {});
  }

  /** As {@link #emitMultiple(Outlet, Iterable, Effect)}. */
  public final <T> void emitMultiple(
      Outlet<T> out, Spliterator<? extends T> elements, Effect andThen) {
    emitMultiple(out, Spliterators.<T>iterator(Arguments.notNull(elements, "elements")), andThen);
  }

  /** Gives up all emissions: discards their elements, skips their continuations. */
  public final void abortEmitting(Outlet<?> out) {
    output(out).abortEmitting();
  }

  /**
   * As {@link #passAlong(Inlet, Outlet, boolean, boolean, boolean) passAlong(from, to, true, true,
   * false)}.
   */
  public final <T> void passAlong(Inlet<? extends T> from, Outlet<T> to) {
    passAlong(from, to, true, true, false);
  }

  /**
   * Sets a handler on {@code from} that emits each element to {@code to} and then pulls again.
   *
   * @param doFinish whether upstream's completion completes the stage
   * @param doFail whether upstream's failure fails the stage; if not, it is logged
   * @param doPull whether to start now, with an element that waits or else with a pull
   */
  public final <T> void passAlong(
      Inlet<? extends T> from, Outlet<T> to, boolean doFinish, boolean doFail, boolean doPull) {
    PassAlong<T> handler = new PassAlong<>(this, from, to, doFinish, doFail);
    setHandler(from, handler);
    if (doPull) {
      handler.start();
    }
  }

  // From outside

  /** A way for other threads to have {@code handler} run inside this stage. */
  public final <T extends @Nullable Object> AsyncCallback<T> createAsyncCallback(
      Procedure<? super T> handler) {
    stage.reachableFromOutside = true;
    return new StageCallback<>(stage, Arguments.notNull(handler, "handler"), null);
  }

  /**
   * As {@link #createAsyncCallback(Procedure)}, but an event that finds the stage stopped goes to
   * {@code ifStopped}. So each event reaches exactly one of the two, and none is lost.
   */
  public final <T extends @Nullable Object> AsyncCallback<T> createAsyncCallback(
      Procedure<? super T> handler, Procedure<? super T> ifStopped) {
    stage.reachableFromOutside = true;
    return new StageCallback<>(
        stage, Arguments.notNull(handler, "handler"), Arguments.notNull(ifStopped, "ifStopped"));
  }

  /** The same as {@link #createAsyncCallback(Procedure)}. */
  public final <T extends @Nullable Object> AsyncCallback<T> getAsyncCallback(
      Procedure<? super T> handler) {
    return createAsyncCallback(handler);
  }

  /**
   * This stage's actor, which the first call creates. From now on {@code receive} gets the sender,
   * or null, and the message of everything that is sent to it.
   */
  public final StageActor getStageActor(StageActor.Receive receive) {
    Arguments.notNull(receive, "receive");
    if (actor == null) {
      stage.reachableFromOutside = true;
      actor = StageActorRef.create(stage, stageActorName(), receive);
    } else {
      actor.become(receive);
    }
    return actor;
  }

  /** The actor that {@link #getStageActor} has created. */
  public final StageActor stageActor() {
    if (actor == null) {
      throw new IllegalStateException(stage.describe() + " has no actor yet; call getStageActor");
    }
    return actor;
  }

  /** The last name in the path of this stage's actor. Empty, the default, for a generated one. */
  public String stageActorName() {
    return "";
  }

  // Other streams

  /** The materializer that runs this stage. */
  public final Materializer materializer() {
    return stage.materializer();
  }

  /**
   * A materializer whose streams inherit this stage's attributes and share its island. They start
   * when the current handler has returned.
   */
  public final Materializer subFusingMaterializer() {
    return stage.subFusingMaterializer();
  }

  /**
   * An extra inlet, fed by whatever stream is run into {@link #sink}. It follows the rules of any
   * inlet, but does not keep the stage running: when the stage stops, it is cancelled with the
   * stage's cause.
   */
  public class SubSinkInlet<T> {
    private final SubPort.In<T> port;

    /** An inlet of this stage. The name appears in error messages. */
    public SubSinkInlet(String name) {
      port = new SubPort.In<>(stage, Arguments.notNull(name, "name"));
    }

    /** The other end. It can be materialized once, on any materializer. */
    public final Graph<SinkShape<T>, NotUsed> sink() {
      return port.sink();
    }

    /** Sets or replaces the handler that hears of the substream's elements and its end. */
    public final void setHandler(InHandler handler) {
      port.input.setHandler(handler);
    }

    /** Asks for one element. The port must be open and not pulled already. */
    public final void pull() {
      port.input.pull();
    }

    /** Takes the element that has arrived. There must be one. */
    public final T grab() {
      return port.input.grab();
    }

    /** Cancels the substream because no more elements are needed. */
    public final void cancel() {
      cancel(NonFailureCancellation.NO_MORE_ELEMENTS_NEEDED);
    }

    /** Cancels the substream, now or as soon as it starts. A second call does nothing. */
    public final void cancel(Throwable cause) {
      port.input.cancel(cause);
    }

    /** Whether there is an element to grab. */
    public final boolean isAvailable() {
      return port.input.isAvailable();
    }

    /** Whether the port is open and waits for the element that it asked for. */
    public final boolean hasBeenPulled() {
      return port.input.hasBeenPulled();
    }

    /** Whether the substream has ended or was cancelled. */
    public final boolean isClosed() {
      return port.input.isClosed();
    }
  }

  /**
   * An extra outlet, which feeds whatever stream is run from {@link #source}. It follows the rules
   * of any outlet, but does not keep the stage running: when the stage stops, it fails if the stage
   * failed and completes otherwise.
   */
  public class SubSourceOutlet<T> {
    private final SubPort.Out<T> port;

    /** An outlet of this stage. The name appears in error messages. */
    public SubSourceOutlet(String name) {
      port = new SubPort.Out<>(stage, Arguments.notNull(name, "name"));
    }

    /** The other end. It can be materialized once, on any materializer. */
    public final Graph<SourceShape<T>, NotUsed> source() {
      return port.source();
    }

    /** Whether anybody has run {@link #source}. */
    public final boolean isMaterialized() {
      return port.isMaterialized();
    }

    /** Sets or replaces the handler that hears of the substream's demand and its cancellation. */
    public final void setHandler(OutHandler handler) {
      port.output.setHandler(handler);
    }

    /** Sends an element, which must not be null. The port must be available. */
    public final void push(T element) {
      port.output.push(element);
    }

    /** Completes the substream. */
    public final void complete() {
      port.output.complete();
    }

    /** Fails the substream with {@code cause}. */
    public final void fail(Throwable cause) {
      port.output.fail(cause);
    }

    /** Whether the substream has asked for an element that has not been pushed yet. */
    public final boolean isAvailable() {
      return port.output.isAvailable();
    }

    /** Whether the substream has cancelled, or was completed or failed. */
    public final boolean isClosed() {
      return port.output.isClosed();
    }
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // The port was made for this very inlet.
  private <T> InPort<T> input(Inlet<T> in) {
    return in == firstInlet ? (InPort<T>) firstInput : (InPort<T>) stage.port(in);
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // The port was made for this very outlet.
  private <T> OutPort<T> output(Outlet<T> out) {
    return out == firstOutlet ? (OutPort<T>) firstOutput : (OutPort<T>) stage.port(out);
  }
}
