package dev.weir.runtime;

import dev.weir.internal.util.Log;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A fixed number of workers behind one first-in, first-out queue, so that no turn can starve. A
 * worker that runs out of work searches for a moment before it parks, which spares the next
 * dispatch a system call.
 *
 * <p>No turn is left waiting beside a spare worker. A dispatch adds its turn and then reads {@code
 * searching} and {@code spare}; a worker that stops searching, to run a turn or to park, writes
 * them and then reads the queue. All of these accesses are volatile, so one of the two sees the
 * other and calls {@link #wakeOne}.
 */
final class WorkerPool implements Dispatcher {
  static final Dispatcher SHARED =
      new WorkerPool("weir", Math.max(2, Runtime.getRuntime().availableProcessors()));

  private static final long SEARCH_NANOS = TimeUnit.MICROSECONDS.toNanos(30);
  private static final long KEEP_ALIVE_NANOS = TimeUnit.MINUTES.toNanos(1);

  private final String name;
  private final Queue<Runnable> turns = new ConcurrentLinkedQueue<>();
  private final AtomicInteger searching = new AtomicInteger();

  /** Workers that are parked or not started. Written under the lock of {@code parked}. */
  private final AtomicInteger spare;

  private final Deque<Worker> parked = new ArrayDeque<>();
  private int started;

  WorkerPool(String name, int threads) {
    this.name = name;
    this.spare = new AtomicInteger(threads);
  }

  @Override
  public void dispatch(Runnable turn) {
    turns.add(turn);
    wakeOne();
  }

  @Override
  public boolean requeue(Runnable turn) {
    // Nobody needs waking: the caller is a worker, and takes one turn for the one that it adds.
    return !turns.isEmpty() && turns.add(turn);
  }

  private void wakeOne() {
    if (searching.get() > 0 || spare.get() == 0) {
      return;
    }
    Worker worker;
    synchronized (parked) {
      if (searching.get() > 0 || spare.get() == 0) {
        return;
      }
      worker = parked.poll();
      if (worker == null) {
        worker = new Worker(name + "-" + ++started);
        // First, so that the counts stay right if the system has no thread to give.
        worker.thread.start();
      }
      searching.incrementAndGet();
      spare.decrementAndGet();
      worker.woken = true;
    }
    LockSupport.unpark(worker.thread);
  }

  private final class Worker implements Runnable {
    private final Thread thread;
    private volatile boolean woken;

    Worker(String threadName) {
      thread = Threads.daemon(threadName, this);
    }

    @Override
    public void run() {
      while (awaitWakeUp()) {
        for (Runnable turn = search(); turn != null; turn = search()) {
          stopSearching();
          runAll(turn);
          searching.incrementAndGet();
        }
        synchronized (parked) {
          woken = false;
          parked.push(this);
          spare.incrementAndGet();
        }
        stopSearching();
      }
    }

    private void runAll(Runnable first) {
      for (Runnable turn = first; turn != null; turn = turns.poll()) {
        try {
          turn.run();
        } catch (Throwable failure) {
          Log.error("A turn on " + thread.getName() + " threw", failure);
        }
        Thread.interrupted(); // One turn's interrupt is not the next one's.
      }
    }

    private @Nullable Runnable search() {
      long deadline = System.nanoTime() + SEARCH_NANOS;
      Runnable turn;
      // One searcher is enough: it wakes the next when it finds work.
      while ((turn = turns.poll()) == null
          && searching.get() == 1
          && System.nanoTime() - deadline < 0) {
        Thread.onSpinWait();
      }
      return turn;
    }

    private void stopSearching() {
      searching.decrementAndGet();
      if (!turns.isEmpty()) {
        wakeOne();
      }
    }

    /** False if the worker was not needed for so long that its thread should end. */
    private boolean awaitWakeUp() {
      long deadline = System.nanoTime() + KEEP_ALIVE_NANOS;
      while (!woken) {
        long left = deadline - System.nanoTime();
        if (left <= 0) {
          synchronized (parked) {
            return !parked.remove(this);
          }
        }
        LockSupport.parkNanos(WorkerPool.this, left);
        Thread.interrupted();
      }
      return true;
    }
  }
}
