package dev.weir.internal.island;

import dev.weir.AbruptTerminationException;
import dev.weir.internal.util.Heap;
import dev.weir.internal.util.WeirThread;
import dev.weir.runtime.Dispatcher;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Stages that run together, on one thread at a time. Only a turn may call, unless a method says
 * otherwise.
 */
public final class Island extends Agenda {
  private static final ThreadLocal<@Nullable Island> CURRENT = new ThreadLocal<>();

  private static final int LONGEST_LAP = 4096;
  private static final long TURN_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  /** How many steps may be on the stack, beside those of the chain that is being served. */
  private static final int STACK_STEPS = 256;

  /** Asking for copies costs as much as a hundred elements, so shorter streams never do. */
  private static final int SHORT_STREAM = 512;

  /** A stream that has had so many turns, or a whole one, could go on to fill the heap. */
  private static final int TURNS_PER_RESERVE = 64;

  private static final int LONGEST_COLD_SPELL = 1 << 14;

  public final Environment engine;
  public final Run run;

  /** The stages with logics. Made with the first. */
  public @Nullable Roster roster;

  /** The place in the roster of the stage whose handler was called last. */
  public int activeHost;

  /** How many more steps a direct call may put on the stack. With fusion off, none. */
  public int stackRoom;

  /** Calls of user code on other threads, which it has to outlive. */
  public int blockingCalls;

  /** The latest failure here that overtakes the elements in a boundary. */
  public @Nullable Throwable urgentFailure;

  /** The request for a picture that is in the mail. Guarded by this island's monitor. */
  public @Nullable Runnable pictureRequest;

  /** Set, if at all, before the island is wired to others; cleared when it has nothing to hear. */
  public @Nullable EndListener endListener;

  /** In this turn. See {@link KindSites}. */
  boolean refusedASite;

  private final Turns turns;
  private final boolean placed;

  /** The thread whose turn it is. Others read it without synchronization, as a hint. */
  private @Nullable Thread thread;

  private @Nullable AtomicLong runningStep;
  private int turnsBegun;

  /** The length of the latest lap, which the next turn starts with. */
  private int lap = SLICE;

  private @Nullable Member firstMember;
  private @Nullable Member lastMember;
  private int members;

  /** Whether a member may gain from being specialized, and the work since that was last tried. */
  private boolean cold;

  private long coldWork;
  private long coldSpell;

  private boolean launched;
  private boolean aborting;
  private volatile boolean abortSent;
  private boolean partEnded;
  private volatile boolean finished;

  /** {@code placed} says that the user chose the dispatcher. */
  public Island(Environment engine, Run run, Dispatcher dispatcher, boolean placed) {
    this(engine, run, new Turns(dispatcher), placed);
  }

  private Island(Environment engine, Run run, Turns turns, boolean placed) {
    super(turns);
    this.engine = engine;
    this.run = run;
    this.turns = turns;
    this.placed = placed;
    Settings settings = engine.settings();
    stackRoom = settings.fusion() ? STACK_STEPS : 0;
    long threshold = settings.specializeAfter();
    coldSpell = threshold == Long.MAX_VALUE ? threshold : Math.min(threshold, SHORT_STREAM);
  }

  /** The island whose turn this thread is in. */
  public static @Nullable Island current() {
    return CURRENT.get();
  }

  /** Lets a new island run. Its creator calls this, and must leave it alone afterwards. */
  public void launch() {
    launched = true;
    if (run.observation != null) {
      run.observation.partStarted();
    }
    Throwable tooLate = engine.islandStarted(this);
    if (tooLate != null) {
      run.inContext(() -> abort(tooLate));
    }
    start();
  }

  /** Only its creator may call. */
  public boolean isLaunched() {
    return launched;
  }

  /** Any thread may call. */
  public boolean isFinished() {
    return finished;
  }

  /** From now on, {@link #wake} may take a turn. */
  public void resumeOnWakingThread() {
    turns.takenByWaker = true;
  }

  /**
   * As {@link #send}, but waits for memory: a stream that misses mail hangs. Any thread may call.
   */
  public void post(Runnable mail) {
    try {
      send(mail);
    } catch (OutOfMemoryError full) {
      postInShortage(mail, full);
    }
  }

  /** The stream that sends fails, or it might go on to use up the reserve. */
  private void postInShortage(Runnable mail, OutOfMemoryError cause) {
    boolean sent = false;
    for (int times = 0; ; times++) {
      if (isInATurn()) {
        Heap.awaitRoomAfter(cause);
      } else {
        Heap.makeRoom(cause, times);
      }
      try {
        if (!sent) {
          send(mail);
          sent = true;
        }
        Island sender = current();
        if (sender != null) {
          sender.abortSoon(cause);
        }
        return;
      } catch (OutOfMemoryError stillFull) {
        // Once more.
      }
    }
  }

  private static boolean isInATurn() {
    try {
      return current() != null;
    } catch (OutOfMemoryError firstLookOfThisThread) {
      return false;
    }
  }

  /** As {@link #post}, for news from the user's side. Any thread may call. */
  public void wake(Runnable mail) {
    // A thread that streams depend on has its own work, and turns must not nest without a bound.
    if (!turns.takenByWaker || Thread.currentThread() instanceof WeirThread || current() != null) {
      post(mail);
      return;
    }
    turns.waker = Thread.currentThread();
    try {
      post(mail);
    } finally {
      turns.waker = null;
    }
  }

  // For snapshots and meters. Any thread may call; what it reads in passing is only a hint.

  public boolean ifIdle(Runnable look) {
    return tryVisit(look);
  }

  public void announce(Runnable mail) {
    sendWithoutWaiting(mail);
  }

  public @Nullable Member firstMember() {
    return firstMember;
  }

  public @Nullable Thread thread() {
    return thread;
  }

  /** Changes with every turn and, within a turn, with most elements. */
  public long activity() {
    return ((long) turnsBegun << Integer.SIZE) + fuelLeft();
  }

  public boolean isOnDefaultPool() {
    return !placed && engine.dispatcher() != engine.blockingDispatcher();
  }

  /** Where taps note the meter of the step that runs. Only a materialization may call. */
  AtomicLong runningStep() {
    if (runningStep == null) {
      runningStep = new AtomicLong();
    }
    return runningStep;
  }

  // Members

  public void add(Member member) {
    member.previousMember = lastMember;
    if (lastMember == null) {
      firstMember = member;
    } else {
      lastMember.nextMember = member;
    }
    lastMember = member;
    members++;
    cold = true;
  }

  public void remove(Member member) {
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
    members--;
  }

  /** Whether members are being stopped without signals between them. */
  public boolean isAborting() {
    return aborting;
  }

  // The turn

  @Override
  protected boolean turn(int throughput) {
    Island outer = null;
    List<AutoCloseable> context = null;
    try {
      outer = CURRENT.get();
      CURRENT.set(this);
      thread = Thread.currentThread();
      if (++turnsBegun % TURNS_PER_RESERVE == 0) {
        Heap.keepReserve();
      }
      context = run.observation == null ? null : run.observation.enter();
      OutOfMemoryError shortage = firstMember == null ? null : Heap.claimShortage();
      if (shortage != null) {
        throw shortage;
      }
      boolean unfinishedWork = runLaps(throughput);
      if (!unfinishedWork) {
        finishIfEmpty();
      }
      return unfinishedWork;
    } catch (Throwable failure) {
      // Steps catch what user code throws, so the JVM is out of memory or stack, or Weir at fault.
      Heap.awaitRoomAfter(failure);
      abortAndLog("The engine failed", failure, failure);
      return true;
    } finally {
      if (context != null) {
        Observation.leave(context);
      }
      if (refusedASite) {
        refusedASite = false;
        KindSites.forgetRefusal();
      }
      if (thread != null) {
        thread = null;
        CURRENT.set(outer);
      }
      if (abortSent) {
        endSuspension(); // A turn that was ahead of the abort may have suspended the island anew.
      }
    }
  }

  private void abortAndLog(String what, Throwable failure, Throwable cause) {
    abort(cause);
    try {
      run.failures.unseen(what, failure);
    } catch (OutOfMemoryError full) {
      // The futures have it, and a turn must not throw.
    }
  }

  private boolean runLaps(int throughput) {
    int left = throughput - lap;
    if (!runLap(Math.min(lap, throughput))) {
      return false;
    }
    // Most turns end within the first lap, and never read the clock.
    long began = engine.scheduler().nanoTime();
    for (lap = SLICE; left > 0; lap = Math.min(lap * 4, LONGEST_LAP)) {
      if (!runLap(Math.min(lap, left))) {
        return false;
      }
      if (engine.scheduler().nanoTime() - began > TURN_NANOS) {
        break;
      }
      left -= lap;
    }
    Heap.keepReserve();
    return true;
  }

  private boolean runLap(int length) {
    if (cold && coldWork >= coldSpell) {
      specialize();
    }
    boolean busy = serveFor(length);
    coldWork += length - fuelLeft();
    return busy;
  }

  /** Tries at growing intervals, which also grow with the members that each try looks at. */
  private void specialize() {
    cold = !engine.specialize(this, coldWork);
    coldWork = 0;
    coldSpell = Math.min(Math.max(coldSpell, 1) * 2, LONGEST_COLD_SPELL) + 16L * (members - 1);
  }

  @Override
  protected void onRejected(Throwable cause) {
    for (int times = 0; ; times++) {
      try {
        run.inContext(() -> stopWithoutTurn(cause));
        return;
      } catch (OutOfMemoryError full) {
        Heap.makeRoom(full, times);
      }
    }
  }

  private void stopWithoutTurn(Throwable cause) {
    if (firstMember != null) {
      String reason = "The dispatcher refused to run the stream";
      abortAndLog(reason, cause, new AbruptTerminationException(reason, cause));
    }
    while (runLap(LONGEST_LAP)) {
      // With every member stopped, this only discards elements and turns mail away.
    }
    finishIfEmpty();
  }

  /** Has every member stopped, without another signal. Any thread may call. */
  public void sendAbort(AbruptTerminationException cause) {
    abortSent = true;
    EndListener listener = endListener;
    if (listener != null) {
      listener.onEnd(cause);
    }
    post(() -> abort(cause));
    endSuspension();
  }

  private void endSuspension() {
    Dispatcher.Gate gate = gate();
    if (gate != null) {
      gate.resume();
    }
  }

  /** Whether an abort is on its way. A failure may then be another island's abort. */
  public boolean isBeingShutDown() {
    return engine.isShutdown() || run.aborted;
  }

  /** As {@link #sendAbort}, as soon as the stack has unwound. */
  public void abortSoon(Throwable cause) {
    park(() -> abort(cause));
  }

  /** As {@link #sendAbort}, at once. Whoever keeps a blocked turn from going on may call too. */
  public void abort(Throwable cause) {
    aborting = true;
    while (firstMember != null) {
      try {
        firstMember.abort(cause);
      } catch (OutOfMemoryError full) {
        Heap.awaitRoomAfter(full);
      }
    }
    aborting = false;
    unsettled = 0;
  }

  private void finishIfEmpty() {
    if (firstMember == null) {
      finish();
    }
  }

  /** Nothing waits for this island any more. As for {@link #abort}, not only a turn may call. */
  public void finish() {
    if (finished) {
      return;
    }
    Observation observation = run.observation;
    if (observation != null && !partEnded && (blockingCalls == 0 || !observation.awaitsCalls())) {
      partEnded = true;
      observation.partEnded();
    }
    if (blockingCalls == 0) {
      finished = true;
      engine.islandFinished();
    }
  }
}
