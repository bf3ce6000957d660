package dev.weir.internal.engine;

import dev.weir.AbruptTerminationException;
import dev.weir.runtime.Dispatcher;
import dev.weir.runtime.Mailbox;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Stages that run together, on one thread at a time, and the interpreter that runs them. Signals
 * between them are <em>events</em>, queued so that the stack stays flat; everything from outside is
 * <em>mail</em>. Only a turn may call, unless a method says otherwise.
 *
 * <p>A turn is cut into laps, each with so much fuel: an event costs one unit, and so does an
 * element in a fused loop. Mail is read when there is no event, and after each lap. Laps start
 * short and grow while time allows, so a slow stream notices its mail as soon as a fast one.
 */
final class Island extends Mailbox<Runnable> {
  private static final ThreadLocal<@Nullable Island> CURRENT = new ThreadLocal<>();

  private static final int IN_FRONT = 1;
  private static final int ONE_IN_BACKLOG = 2;

  private static final int SHORTEST_LAP = 16;
  private static final int LONGEST_LAP = 4096;
  private static final long TURN_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  final Engine engine;
  final Run run;
  int fuel;

  /** The thread whose turn it is. Others read it without synchronization, as a hint. */
  @Nullable Thread thread;

  @Nullable Visit visit;
  private @Nullable AtomicLong runningStep;
  private final boolean placed;
  private int turnsBegun;

  /** The length of the latest lap, which the next turn starts with. */
  private int lap = SHORTEST_LAP;

  /** How many relays and steps the {@link Line}s that run may have on the stack. */
  int relayDepth;

  /** In this turn. See {@link KindSites}. */
  boolean refusedASite;

  /**
   * The events, in order: the one in {@code front}, if {@code waiting} is odd, and then the
   * backlog, which its higher bits count. An element on its way down a line of stages is the only
   * event there is, and never touches the backlog.
   */
  private int waiting;

  private @Nullable Object front;
  private @Nullable Queue<Object> backlog;

  private @Nullable Member firstMember;
  private @Nullable Member lastMember;
  private @Nullable LogicStage calledStage;
  private @Nullable IdleTasks whenIdle;
  private volatile boolean finished;

  /** {@code placement} is null for the engine's own dispatcher. */
  Island(Engine engine, Run run, @Nullable Dispatcher placement) {
    super(placement == null ? engine.dispatcher() : placement);
    this.engine = engine;
    this.run = run;
    this.placed = placement != null;
  }

  /** The island whose turn this thread is in. */
  static @Nullable Island current() {
    return CURRENT.get();
  }

  /** Lets a new island run. Its creator calls this, and must leave it alone afterwards. */
  void launch() {
    if (run.observation != null) {
      run.observation.partStarted();
    }
    engine.register(this);
    start();
  }

  /** Any thread may call. */
  boolean isFinished() {
    return finished;
  }

  // For snapshots and meters. Any thread may call; what it reads in passing is only a hint.

  boolean ifIdle(Runnable look) {
    return tryVisit(look);
  }

  void announce(Visit mail) {
    sendWithoutWaiting(mail);
  }

  @Nullable Member firstMember() {
    return firstMember;
  }

  /** Changes with every turn and, within a turn, with most elements. */
  long activity() {
    return ((long) turnsBegun << Integer.SIZE) + fuel;
  }

  boolean isOnDefaultPool() {
    return !placed && engine.dispatcher() != engine.blockingDispatcher();
  }

  /** Where taps note the meter of the step that runs. Only a materialization may call. */
  AtomicLong runningStep() {
    if (runningStep == null) {
      runningStep = new AtomicLong();
    }
    return runningStep;
  }

  // Members and events

  /** Takes in a member, which starts before it gets any signal. */
  void add(Member member) {
    member.previousMember = lastMember;
    if (lastMember == null) {
      firstMember = member;
    } else {
      lastMember.nextMember = member;
    }
    lastMember = member;
    enqueue(member);
  }

  void remove(Member member) {
    Member before = member.previousMember;
    Member after = member.nextMember;
    if (before == null) {
      firstMember = after;
    } else {
      before.nextMember = after;
    }
    if (after == null) {
      lastMember = before;
    } else {
      after.previousMember = before;
    }
    member.previousMember = null;
    member.nextMember = null;
  }

  void enqueue(Port port) {
    if (waiting == 0) {
      waiting = IN_FRONT;
      front = port;
    } else {
      addToBacklog(port);
    }
  }

  void enqueue(Member member) {
    // A port in front may be what tells whose handler is running.
    if (waiting == 0 && front == null) {
      waiting = IN_FRONT;
      front = member;
    } else {
      addToBacklog(member);
    }
  }

  private void addToBacklog(Object event) {
    if (backlog == null) {
      backlog = new ArrayDeque<>(4);
    }
    backlog.add(event);
    waiting += ONE_IN_BACKLOG;
  }

  /** Tells {@code chain} once no event and no mail waits, so that nothing can move any further. */
  void whenIdle(Chain chain) {
    if (whenIdle == null) {
      whenIdle = new IdleTasks();
    }
    whenIdle.add(chain);
  }

  void forgetIdle(Chain chain) {
    if (whenIdle != null) {
      whenIdle.remove(chain);
    }
  }

  private @Nullable Runnable nextTask() {
    Runnable mail = poll();
    return mail != null || whenIdle == null ? mail : whenIdle.poll();
  }

  /** Whether no event waits, so that a signal overtakes nothing if it is served at once. */
  boolean isQuiet() {
    return waiting == 0;
  }

  /** Marks the stage whose code runs for a reason other than a push or a pull, or none. */
  void calling(@Nullable Member member) {
    calledStage = member instanceof LogicStage stage ? stage : null;
  }

  /** As {@link #activeMember}, but also finds a logic that a step calls, which takes a search. */
  @Nullable Member findActiveMember() {
    Member found = calledStage != null ? calledStage : firstStage(LogicStage::isInRelay);
    if (found == null) {
      found = firstStage(LogicStage::isPolled);
    }
    return found != null ? found : activeMember();
  }

  private @Nullable Member firstStage(Predicate<LogicStage> test) {
    Member member = firstMember;
    while (member != null && !(member instanceof LogicStage stage && test.test(stage))) {
      member = member.nextMember;
    }
    return member;
  }

  /**
   * The stage whose code is running. Noting it for each event would cost a GC barrier, so it is
   * worked out: {@code front} is still the port being served, or else one that its stage signalled.
   */
  @Nullable Member activeMember() {
    if (relayDepth > 0) {
      return firstStage(LogicStage::isInRelay);
    }
    if (calledStage != null || !(front instanceof Port port)) {
      return calledStage;
    }
    return (waiting & IN_FRONT) == 0 ? port.owner : port.peer().owner;
  }

  @Override
  protected boolean turn(int throughput) {
    Island outer = CURRENT.get();
    CURRENT.set(this);
    thread = Thread.currentThread();
    turnsBegun++;
    refusedASite = false;
    List<AutoCloseable> context = run.observation == null ? null : run.observation.enter();
    try {
      boolean unfinishedWork = runLaps(throughput);
      if (!unfinishedWork) {
        finishIfEmpty();
      }
      return unfinishedWork;
    } catch (Throwable failure) {
      // Members catch what user code throws, so this is the JVM out of memory or a fault in Weir.
      abortBecause("The interpreter failed", failure);
      return true;
    } finally {
      if (context != null) {
        Observation.leave(context);
      }
      thread = null;
      CURRENT.set(outer);
    }
  }

  private boolean runLaps(int throughput) {
    int left = throughput - lap;
    if (!runLap(Math.min(lap, throughput))) {
      return false;
    }
    // Most turns end within the first lap, and never read the clock.
    long began = engine.scheduler().nanoTime();
    for (lap = SHORTEST_LAP; left > 0; lap = Math.min(lap * 4, LONGEST_LAP)) {
      if (!runLap(Math.min(lap, left))) {
        return false;
      }
      if (engine.scheduler().nanoTime() - began > TURN_NANOS) {
        break;
      }
      left -= lap;
    }
    return true;
  }

  /** False if the work ran out before the fuel did. */
  private boolean runLap(int length) {
    fuel = length;
    while (serveEvents()) {
      Runnable next = nextTask();
      if (next == null) {
        return false;
      }
      fuel--;
      front = null; // It has been served, and must not be taken for the one that is active.
      next.run();
    }
    Runnable mail;
    for (int i = 0; i < length && (mail = poll()) != null; i++) {
      mail.run();
    }
    if (whenIdle != null) {
      whenIdle.afterBusyLap(length);
    }
    return true;
  }

  /** False if the fuel ran out. */
  private boolean serveEvents() {
    while (fuel > 0) {
      int state = waiting;
      if (state == 0) {
        return true;
      }
      if ((state & IN_FRONT) == 0 && backlog != null) {
        front = backlog.remove();
        waiting = state - ONE_IN_BACKLOG;
      } else {
        waiting = state - IN_FRONT;
      }
      fuel--;
      if (front instanceof Input<?> input) {
        input.serve();
      } else if (front instanceof Output<?> output) {
        output.serve();
      } else if (front instanceof Member member) {
        front = null;
        member.serve();
      }
    }
    return false;
  }

  @Override
  protected void onRejected(Throwable cause) {
    run.inContext(() -> stopWithoutTurn(cause));
  }

  private void stopWithoutTurn(Throwable cause) {
    if (firstMember != null) {
      abortBecause("The dispatcher refused to run the stream", cause);
    }
    while (runLap(LONGEST_LAP)) {
      // With every member stopped, this only discards elements and turns mail away.
    }
    finishIfEmpty();
  }

  private void abortBecause(String reason, Throwable cause) {
    run.failures.unseen(reason, cause);
    abort(new AbruptTerminationException(reason, cause));
  }

  /** Stops every member without another signal. */
  void abort(AbruptTerminationException cause) {
    while (firstMember != null) {
      firstMember.abort(cause);
    }
  }

  private void finishIfEmpty() {
    if (firstMember == null && !finished) {
      if (run.observation != null) {
        run.observation.partEnded();
      }
      finished = true;
      engine.islandFinished();
    }
  }
}
