package dev.weir.runtime;

import dev.weir.internal.util.Log;
import dev.weir.internal.util.WeirThread;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * So many workers, a common first-in, first-out queue, and a local queue for each worker.
 *
 * <p>A turn that a worker dispatches goes to its local queue. Most likely the worker is about to be
 * free, and has the data in its cache; moving a cheap turn to another core costs more than running
 * it. A turn that has waited there for 20 microseconds is swept into the common queue, by a worker
 * that searches for work or, less often, by a busy one. So turns that are worth running in parallel
 * do, and none depends on a worker that blocks.
 *
 * <p>A worker without work <em>searches</em> for a moment, which spares the next dispatch a system
 * call. Then it parks; or, if local queues are in use, it <em>naps</em>, and looks at them between
 * naps. While one does, a worker that dispatches has nobody to wake.
 *
 * <p>No turn is left waiting beside a spare worker. A dispatch adds its turn and then reads the
 * counts of searching, napping and spare workers; a worker that stops searching writes the counts
 * and then reads the queues. All these accesses are volatile, so one of the two sees the other and
 * calls {@link #wakeOne}. If none is spare, its {@link Growth} watches for workers that block.
 */
final class WorkerPool implements Dispatcher {
  static final long KEEP_ALIVE_NANOS = TimeUnit.MINUTES.toNanos(1);

  static final Dispatcher SHARED =
      new WorkerPool(
          "weir",
          Math.max(2, Runtime.getRuntime().availableProcessors()),
          Growth.Rule.WHEN_BLOCKED,
          KEEP_ALIVE_NANOS);

  private static final long LOCAL_NANOS = TimeUnit.MICROSECONDS.toNanos(20);
  private static final long SEARCH_NANOS = TimeUnit.MICROSECONDS.toNanos(30);
  private static final long NAP_NANOS = TimeUnit.MICROSECONDS.toNanos(200);

  /** Naps go on for some 4 ms after the last local turn, so an idle pool uses no CPU. */
  private static final int IDLE_NAPS = 16;

  private static final long BUSY_SWEEP_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
  private static final int TURNS_PER_CLOCK_READING = 32;

  final String name;
  private final long keepAliveNanos;
  private final Growth growth;
  private final Queue<Runnable> common = new ConcurrentLinkedQueue<>();
  private final AtomicInteger searching = new AtomicInteger();
  private volatile long lastSweep = System.nanoTime();

  // Written under the lock of `parked`. Spare workers are parked, napping or not started.
  private final Deque<Worker> parked;
  private volatile Worker[] workers = new Worker[0];
  private final AtomicInteger napping = new AtomicInteger();
  private final AtomicInteger spare;
  private int started;
  private int addedThreads;

  WorkerPool(String name, int threads, Growth.Rule rule, long keepAliveNanos) {
    this.name = name;
    this.spare = new AtomicInteger(threads);
    // With room for all, so that a worker needs no memory to park.
    this.parked = new ArrayDeque<>(Math.min(threads, 1 << 14) + Growth.MOST_ADDED_THREADS);
    this.keepAliveNanos = keepAliveNanos;
    this.growth = new Growth(this, rule);
  }

  @Override
  public void dispatch(Runnable turn) {
    Worker caller = currentWorker();
    if (caller == null || !caller.local.offer(turn)) {
      common.add(turn);
      if (!wakeOne() && common.remove(turn)) {
        throw new OutOfMemoryError("A pool could not start a thread");
      }
    } else if (napping.get() == 0) {
      wakeOne();
    }
  }

  @Override
  public boolean requeue(Runnable turn) {
    sweepIfOlderThan(BUSY_SWEEP_NANOS);
    Worker caller = currentWorker();
    if (caller != null && common.isEmpty() && caller.local.isEmpty()) {
      return false;
    }
    common.add(turn);
    wakeOne();
    return true;
  }

  private @Nullable Worker currentWorker() {
    return Thread.currentThread() instanceof Worker worker && worker.pool() == this ? worker : null;
  }

  /** False if the pool has no thread, and cannot start one. Nothing is thrown. */
  private boolean wakeOne() {
    if (searching.get() > 0) {
      return true;
    }
    Worker worker = spare.get() == 0 ? null : takeSpare();
    if (worker != null) {
      LockSupport.unpark(worker);
    } else if (searching.get() == 0) {
      growth.watch();
    }
    return worker != null || workers.length > 0;
  }

  private @Nullable Worker takeSpare() {
    synchronized (parked) {
      if (searching.get() > 0 || spare.get() == 0) {
        return null;
      }
      Worker worker = parked.isEmpty() ? startWorker() : parked.poll();
      if (worker != null) {
        worker.markWoken();
      }
      return worker;
    }
  }

  /** Null if the system has no thread or no memory to give. */
  private @Nullable Worker startWorker() {
    try {
      Worker[] all = Arrays.copyOf(workers, workers.length + 1);
      Worker worker = WeirThread.unattached(new WorkerMaker());
      worker.start();
      all[all.length - 1] = worker;
      workers = all;
      return worker;
    } catch (OutOfMemoryError refused) {
      return null;
    }
  }

  /** Neither a lambda nor +, whose first uses add 10 ms each to the start of a program. */
  private final class WorkerMaker implements Supplier<Worker> {
    @Override
    public Worker get() {
      return new Worker(name.concat("-").concat(Integer.toString(++started)));
    }
  }

  // For its growth

  WeirThread[] threads() {
    return workers;
  }

  /** Whether turns wait, with no worker to look for them. */
  boolean isExhausted() {
    return searching.get() == 0 && napping.get() == 0 && (!common.isEmpty() || anyLocalTurn());
  }

  /** Read without synchronization, since only a change matters. */
  long turnsEnded() {
    long count = 0;
    for (Worker worker : workers) {
      count += worker.turnsRun;
    }
    return count;
  }

  /** False at the bound. The pool shrinks again as its threads end for lack of work. */
  boolean addThread() {
    synchronized (parked) {
      if (spare.get() == 0) {
        if (addedThreads == Growth.MOST_ADDED_THREADS) {
          return false;
        }
        addedThreads++;
        spare.incrementAndGet();
      }
    }
    return wakeOne();
  }

  /** Called under the lock of {@code parked}. False if there is no memory to do it with. */
  private boolean retire(Worker worker) {
    try {
      List<Worker> rest = new ArrayList<>(Arrays.asList(workers));
      rest.remove(worker);
      workers = rest.toArray(new Worker[0]);
    } catch (OutOfMemoryError full) {
      return false;
    }
    if (addedThreads > 0) {
      addedThreads--;
      spare.decrementAndGet();
    }
    return true;
  }

  /** Moves to the common queue what has been in a local one since the sweep before. */
  private void sweepIfOlderThan(long nanos) {
    long now = System.nanoTime();
    if (now - lastSweep >= nanos) {
      lastSweep = now; // Two that sweep at once only move some turns sooner.
      for (Worker worker : workers) {
        worker.local.sweepInto(common);
      }
      if (!common.isEmpty()) {
        wakeOne();
      }
    }
  }

  private boolean anyLocalTurn() {
    for (Worker worker : workers) {
      if (!worker.local.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private long localTurnsEver() {
    long count = 0;
    for (Worker worker : workers) {
      count += worker.local.added();
    }
    return count;
  }

  private final class Worker extends WeirThread {
    final LocalQueue local = new LocalQueue();
    private volatile boolean woken;

    /** Written under the lock of {@code parked}. */
    private boolean naps;

    private long localTurnsSeen;
    private int turnsRun;

    Worker(String threadName) {
      super(threadName, null);
    }

    WorkerPool pool() {
      return WorkerPool.this;
    }

    @Override
    public void run() {
      while (awaitWakeUp()) {
        for (Runnable turn = search(); turn != null; turn = search()) {
          stopSearching();
          runAll(turn);
          localTurnsSeen = localTurnsEver(); // Its own are done, and no reason to nap.
          searching.incrementAndGet();
        }
        becomeSpare();
        stopSearching();
      }
    }

    private void runAll(Runnable first) {
      for (Runnable turn = first; turn != null; turn = nextTurn()) {
        try {
          turn.run();
        } catch (Throwable failure) {
          logThrown(failure);
        }
        Thread.interrupted(); // One turn's interrupt is not the next one's.
      }
    }

    private void logThrown(Throwable failure) {
      try {
        Log.error("A turn on " + getName() + " threw", failure);
      } catch (OutOfMemoryError | LinkageError full) {
        // The worker matters more than the line.
      }
    }

    /** Takes from the two queues in turn, so that neither can starve the other. */
    private @Nullable Runnable nextTurn() {
      if (++turnsRun % TURNS_PER_CLOCK_READING == 0) {
        sweepIfOlderThan(BUSY_SWEEP_NANOS);
      }
      Runnable turn = turnsRun % 2 == 0 ? common.poll() : null;
      if (turn == null) {
        turn = local.poll();
      }
      return turn != null ? turn : common.poll();
    }

    @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield.
    private @Nullable Runnable search() {
      long deadline = System.nanoTime() + SEARCH_NANOS;
      Runnable turn;
      // One searcher is enough: it wakes the next when it finds work.
      while ((turn = common.poll()) == null
          && searching.get() == 1
          && System.nanoTime() - deadline < 0) {
        sweepIfOlderThan(LOCAL_NANOS);
        Thread.yield(); // The worker that woke this one may be waiting for this very core.
      }
      return turn;
    }

    private void stopSearching() {
      searching.decrementAndGet();
      if (!common.isEmpty() || (napping.get() == 0 && anyLocalTurn())) {
        wakeOne();
      }
    }

    /** One napping worker is enough to watch all local queues, and it is the last to be woken. */
    private void becomeSpare() {
      long seenBefore = localTurnsSeen;
      localTurnsSeen = localTurnsEver();
      synchronized (parked) {
        woken = false;
        naps = napping.get() == 0 && (localTurnsSeen != seenBefore || anyLocalTurn());
        if (naps) {
          napping.incrementAndGet();
          parked.addLast(this);
        } else {
          parked.addFirst(this);
        }
        spare.incrementAndGet();
      }
    }

    /** Called under the lock of {@code parked}, which this worker has just left. */
    void markWoken() {
      searching.incrementAndGet();
      spare.decrementAndGet();
      if (naps) {
        napping.decrementAndGet();
      }
      woken = true;
    }

    /** False if the worker was not needed for so long that its thread should end. */
    private boolean awaitWakeUp() {
      if (naps) {
        napWhileNoTurnWaits();
      } else {
        park(keepAliveNanos);
      }
      if (woken) {
        return true;
      }
      synchronized (parked) {
        if (!woken) {
          parked.remove(this);
          if (naps || !retire(this)) {
            markWoken();
          }
        }
        return woken;
      }
    }

    private void napWhileNoTurnWaits() {
      int idleNaps = 0;
      do {
        park(NAP_NANOS);
        long seenBefore = localTurnsSeen;
        localTurnsSeen = localTurnsEver();
        idleNaps = localTurnsSeen == seenBefore ? idleNaps + 1 : 0;
      } while (!woken && idleNaps < IDLE_NAPS && !anyLocalTurn());
    }

    private void park(long nanos) {
      long deadline = System.nanoTime() + nanos;
      for (long left = nanos; !woken && left > 0; left = deadline - System.nanoTime()) {
        LockSupport.parkNanos(WorkerPool.this, left);
        Thread.interrupted();
      }
    }
  }
}
