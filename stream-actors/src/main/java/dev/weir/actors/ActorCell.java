package dev.weir.actors;

import dev.weir.function.Effect;
import dev.weir.function.Function;
import dev.weir.graph.Supervision;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.DeadLetter;
import dev.weir.runtime.Dispatcher;
import dev.weir.runtime.Mailbox;
import dev.weir.runtime.PoisonPill;
import dev.weir.runtime.Signal;
import dev.weir.runtime.Watchers;
import dev.weir.testkit.CallingThreadDispatcher;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One actor: its mailbox, and its life from start through restarts to stop. Any thread may call
 * {@link #deliver}, {@link #post}, {@link #launch} and {@link #requestStop}; all else is for the
 * actor's own turn.
 *
 * <p>There is one queue. A message without a sender lies in it bare, and everything else is {@link
 * Mail}. Only a request to stop overtakes, by a flag.
 */
final class ActorCell<T> extends Mailbox<Object> {
  private enum State {
    NEW,
    RUNNING,
    RESTARTING,
    STOPPING,
    STOPPED
  }

  /** Messages can be slow, so an actor gives up its thread far sooner than an island. */
  private static final int LONGEST_TURN = 128;

  private static final Mail WAKE_UP = new Mail.Chore(() -> {});

  final ActorSystem<?> system;
  final Dispatcher dispatcher;
  final ActorRef<T> self;
  final Watchers watchers = new Watchers();
  final ActorContext<T> context = new ActorContext<>(this);
  private final @Nullable Room room;
  private volatile boolean stopRequested;

  /** Guarded by this. */
  private boolean launched;

  /** Who sent the message in hand. */
  @Nullable ActorRef<?> sender;

  /** Written only by the turn's thread, so no other can ever read itself here. */
  private @Nullable Thread runner;

  private State state = State.NEW;
  private @Nullable Consumer<ActorCell<?>> parent;
  private @Nullable Behavior<T> toStart;
  private @Nullable ExtensibleBehavior<T> behavior;
  private @Nullable Supervisor<T> supervisor;
  private @Nullable Cancellable backoff;
  private @Nullable Effect afterStop;

  /** Null if empty. */
  private @Nullable Backlog held;

  private boolean holdsPill;
  @Nullable ReceiveTimeout<T> receiveTimeout;

  /** What stopped the actor. Others may read it once they have seen the end. */
  @Nullable Throwable failure;

  /**
   * Makes an actor that keeps its messages until it is launched.
   *
   * @param parent told when it has stopped, on its thread
   */
  ActorCell(
      ActorSystem<?> system,
      Behavior<T> initial,
      Dispatcher dispatcher,
      @Nullable Room room,
      Consumer<ActorCell<?>> parent,
      java.util.function.Function<ActorCell<T>, ActorRef<T>> makeRef) {
    super(dispatcher);
    this.system = system;
    this.toStart = Instruction.requireInitial(initial);
    this.dispatcher = dispatcher;
    // If it can be suspended, a pill must know whether any message waits.
    this.room =
        room == null && gate() instanceof CallingThreadDispatcher.Target
            ? new Room(Integer.MAX_VALUE)
            : room;
    this.parent = parent;
    this.self = makeRef.apply(this);
  }

  // From any thread

  /** Starts the actor, unless it was launched or stopped before. */
  void launch() {
    if (claimLaunch()) {
      start();
    }
  }

  synchronized boolean isLaunched() {
    return launched;
  }

  private synchronized boolean claimLaunch() {
    boolean first = !launched;
    launched = true;
    return first;
  }

  /** Stops the actor after the message in hand. One that was not launched never starts. */
  void requestStop() {
    stopRequested = true;
    if (claimLaunch()) {
      toStart = null; // No turn has run, and start() publishes this to the first.
      start();
    } else {
      send(WAKE_UP);
      endSuspension();
    }
  }

  private void endSuspension() {
    Dispatcher.Gate gate = gate();
    if (gate != null) {
      gate.resume();
    }
  }

  private void deliverPill() {
    if (gate() instanceof CallingThreadDispatcher.Target target
        && target.isSuspended()
        && held == null
        && Objects.requireNonNull(room).isEmpty()) {
      requestStop();
    } else {
      send(new Mail.Pill(this));
    }
  }

  void deliver(T message, @Nullable ActorRef<?> from) {
    if (admit(message, from)) {
      send(from == null ? message : new Letter<T, T>(this, message, from, same -> same, true));
    }
  }

  <M> void deliver(M message, @Nullable ActorRef<?> from, Function<M, T> adapter) {
    if (admit(message, from)) {
      send(new Letter<>(this, message, from, adapter, true));
    }
  }

  private boolean admit(Object message, @Nullable ActorRef<?> from) {
    if (message == PoisonPill.INSTANCE) {
      deliverPill();
      return false;
    }
    if (room != null && !room.tryAcquire()) {
      deadLetter(message, from, DeadLetter.Reason.OVERFLOW);
      return false;
    }
    return true;
  }

  /** Runs {@code chore} in a turn, whatever state the actor is in. */
  void post(Runnable chore) {
    send(new Mail.Chore(chore));
  }

  void deadLetter(Object message, @Nullable ActorRef<?> from, DeadLetter.Reason reason) {
    system.home.deadLetter(message, from, self, reason);
  }

  void requireTurn(String method) {
    if (runner != Thread.currentThread()) {
      throw new IllegalStateException(
          method + " may be called only by " + self + " itself, not from another thread or later");
    }
  }

  // The turn

  @Override
  protected boolean turn(int throughput) {
    runner = Thread.currentThread();
    try {
      for (int left = Math.min(throughput, LONGEST_TURN); left > 0; left--) {
        boolean worked =
            (state == State.RUNNING && !stopRequested) ? handleNext() : (moveOn() || sortNext());
        if (!worked) {
          return false;
        }
      }
      return true;
    } finally {
      runner = null;
      if (stopRequested) {
        endSuspension();
      }
    }
  }

  @Override
  protected void onRejected(Throwable cause) {
    if (state.compareTo(State.STOPPING) < 0) {
      system.home.log.error("The dispatcher refused to run " + self + ", which stops", cause);
      toStart = null;
      stopRequested = true;
    }
    while (turn(LONGEST_TURN)) {
      // This only stops the actor, and makes dead letters.
    }
  }

  @SuppressWarnings("unchecked") // Only deliver() sends anything but mail.
  private boolean handleNext() {
    Object item = held == null ? poll() : takeHeld(held);
    if (item == null) {
      return false;
    }
    try {
      if (item instanceof Mail mail) {
        mail.open();
      } else {
        freeRoom();
        receiveBare((T) item);
      }
    } catch (Throwable failure) {
      supervise(failure);
    }
    return true;
  }

  private Object takeHeld(Backlog items) {
    Object item = items.take();
    if (items.size() == 0) {
      held = null;
    }
    return item;
  }

  /** Deals with one item while no behaviour runs. */
  private boolean sortNext() {
    Object item = poll();
    if (item == null) {
      return false;
    }
    if (item instanceof Mail.Chore chore) {
      chore.open();
    } else if (state != State.RESTARTING) {
      refuse(item, DeadLetter.Reason.NO_RECIPIENT);
    } else if (isFullForRestart() && Mail.isMessage(item)) {
      refuse(item, DeadLetter.Reason.OVERFLOW);
    } else {
      held().addLast(item);
      holdsPill |= item instanceof Mail.Pill;
    }
    return true;
  }

  private boolean isFullForRestart() {
    return supervisor != null
        && (held == null ? 0 : held.size()) >= supervisor.rule.strategy.pace.stashCapacity();
  }

  Backlog held() {
    if (held == null) {
      held = new Backlog();
    }
    return held;
  }

  /** For the test kit: the first message of an actor that has not been launched, or null. */
  synchronized @Nullable Object firstWaiting(boolean take) {
    if (launched) {
      return null;
    }
    for (Object item = poll(); item != null; item = poll()) {
      held().addLast(item);
    }
    Object item = held == null ? null : held.firstLetterOrPill();
    if (held == null || item == null || item instanceof Mail.Pill) {
      return null;
    }
    if (take) {
      takeHeld(held); // It has made no timer and no watch, so the message is the first item.
      freeRoom();
    }
    return item instanceof Letter<?, ?> letter ? letter.message : item;
  }

  private void refuse(Object item, DeadLetter.Reason reason) {
    if (item instanceof Mail mail) {
      mail.refuse(reason);
    } else {
      freeRoom();
      deadLetter(item, null, reason);
    }
  }

  void freeRoom() {
    if (room != null) {
      room.release();
    }
  }

  // The behaviour

  /** False if the message was left unhandled. */
  boolean receive(T message) throws Exception {
    try {
      return become(Objects.requireNonNull(behavior).receive(context, message));
    } finally {
      if (receiveTimeout != null) {
        receiveTimeout.onMessage();
      }
    }
  }

  /** Handles a message that has no sender. */
  void receiveBare(T message) throws Exception {
    if (!receive(message)) {
      deadLetter(message, null, DeadLetter.Reason.UNHANDLED);
    }
  }

  /** False if the signal was left unhandled. */
  boolean signal(Signal signal) throws Exception {
    return become(Objects.requireNonNull(behavior).receiveSignal(context, signal));
  }

  private boolean become(@Nullable Behavior<T> result) throws Exception {
    Behavior<T> next = result;
    while (next != Instruction.SAME && next != Instruction.UNHANDLED) {
      if (next instanceof ExtensibleBehavior<T> receiver) {
        behavior = receiver;
        return true;
      } else if (next != null && next.isDeferred()) {
        next = next.unfold(context);
      } else if (next instanceof SuperviseBehavior<T> rule) {
        supervisor = Supervisor.add(supervisor, rule);
        next = rule.inner;
      } else if (next instanceof Instruction.Stop<T> stop) {
        afterStop = stop.afterwards;
        stopRequested = true;
        return true;
      } else {
        throw new NullPointerException("A behavior must not be null; return Behaviors.same()");
      }
    }
    if (behavior == null) {
      Instruction.requireInitial(next);
    }
    return next == Instruction.SAME;
  }

  // Life

  /** Goes to the next state, if nothing has to be waited for. */
  private boolean moveOn() {
    if (state == State.NEW && toStart != null) {
      begin();
    } else if (stopRequested && state.compareTo(State.STOPPING) < 0) {
      beginToStop();
    } else if (state == State.RESTARTING && backoff != null && isPillNext()) {
      stopRequested = true;
    } else if (state == State.RESTARTING && backoff == null && !context.awaitsDependents()) {
      begin();
    } else if (state == State.STOPPING && !context.awaitsDependents()) {
      end();
    } else {
      return false;
    }
    return true;
  }

  private boolean isPillNext() {
    return holdsPill && held != null && held.firstLetterOrPill() instanceof Mail.Pill;
  }

  void stopAfterThis() {
    stopRequested = true;
  }

  private void begin() {
    Supervisor<T> restarter = supervisor;
    Behavior<T> initial = toStart;
    toStart = null;
    state = State.RUNNING;
    try {
      become(initial);
      if (restarter != null) {
        restarter.onRestarted(system);
      }
    } catch (Throwable failure) {
      supervise(failure);
    }
  }

  private void supervise(Throwable failure) {
    Supervisor<T> decider = Supervisor.find(supervisor, failure);
    boolean quiet = false;
    if (decider != null) {
      SupervisorStrategy strategy = decider.rule.strategy;
      if (strategy.directive == Supervision.resume() && behavior != null) {
        logIf(strategy.logging, "resumes", failure);
        return;
      }
      // The messages before a pill get one more start, or the pill might wait for ever.
      boolean givesUp = stopRequested || (holdsPill && behavior == null);
      if (strategy.directive == Supervision.restart() && !givesUp) {
        Duration delay = decider.nextRestart(behavior == null, system);
        if (delay != null) {
          logIf(strategy.logging, delay.isZero() ? "restarts" : "restarts in " + delay, failure);
          beginToRestart(decider, delay);
          return;
        }
      }
      quiet = strategy.directive == Supervision.stop() && !strategy.logging;
    }
    logIf(!quiet, "stops", failure);
    this.failure = failure;
    stopRequested = true;
  }

  private void logIf(boolean wanted, String outcome, Throwable failure) {
    if (wanted) {
      system.home.log.error(self + " failed, and " + outcome, failure);
    }
  }

  private void beginToRestart(Supervisor<T> decider, Duration delay) {
    retire(PreRestart.INSTANCE);
    state = State.RESTARTING;
    supervisor = decider;
    toStart = decider.rule.inner;
    context.forgetInside(decider.depth);
    if (decider.rule.strategy.stopChildren) {
      context.stopDependents();
    }
    if (!delay.isZero()) {
      backoff = system.scheduler().scheduleOnce(delay, () -> post(() -> backoff = null));
    }
  }

  private void beginToStop() {
    state = State.STOPPING;
    if (backoff != null) {
      backoff.cancel();
    }
    context.forgetInside(0);
    refuseHeld();
    context.stopDependents();
  }

  private void refuseHeld() {
    while (held != null) {
      refuse(takeHeld(held), DeadLetter.Reason.NO_RECIPIENT);
    }
  }

  private void end() {
    state = State.STOPPED;
    retire(PostStop.INSTANCE);
    if (afterStop != null) {
      try {
        afterStop.apply();
      } catch (Throwable failure) {
        system.home.log.error(self + " failed after it had stopped", failure);
      }
    }
    // PostStop may have used a timer or a stash. And whoever keeps the ref must keep no state.
    context.close();
    refuseHeld();
    Consumer<ActorCell<?>> toTell = Objects.requireNonNull(parent);
    parent = null;
    toStart = null;
    supervisor = null;
    afterStop = null;
    // Watchers first, so that they hear of a child's end before its parent's.
    watchers.terminate();
    toTell.accept(this);
  }

  /** Gives the behaviour its last signal. */
  private void retire(Signal last) {
    ExtensibleBehavior<T> old = behavior;
    behavior = null;
    if (old != null) {
      try {
        old.receiveSignal(context, last);
      } catch (Throwable failure) {
        system.home.log.error(self + " failed on " + last.getClass().getSimpleName(), failure);
      }
    }
  }

  boolean isStopped() {
    return state == State.STOPPED;
  }

  long supervisionDepth() {
    return supervisor == null ? 0 : supervisor.depth;
  }
}
