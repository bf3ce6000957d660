package dev.weir.internal.operators.async;

import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.internal.island.Island;
import dev.weir.internal.island.Waker;
import dev.weir.runtime.Dispatcher;
import dev.weir.runtime.Scheduler;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A list of elements, and the workers that apply a function to them on the materializer's
 * dispatcher. The island appends and takes outcomes, both in order. A worker is a task that claims
 * one batch after another, and gives its thread back after a slice of time.
 *
 * <p><b>No element is stranded.</b> The island links a cell and then reads the count of workers; a
 * worker that finds nothing lowers the count and then looks again. All are volatile accesses.
 *
 * <p><b>Each is accounted for once.</b> A cell belongs to whoever moves {@code claimed} past it.
 * Its outcome is set by compare-and-set: by the worker or, when the step stops, by the island. A
 * worker that loses discards what it has.
 */
final class ParallelWork<I, O> {
  /** How long a worker keeps its thread, and a result may wait to be announced. */
  private static final long SLICE_NANOS = TimeUnit.MICROSECONDS.toNanos(500);

  /** Work of this length makes up for a claim and a reading of the clock. */
  private static final long BATCH_NANOS = TimeUnit.MICROSECONDS.toNanos(20);

  private static final int LARGEST_BATCH = 64;
  private static final int MOST_AHEAD_PER_WORKER = 512;

  /** Added to the count of workers, so that no other can start. */
  private static final int STOPPED = 1 << 30;

  private static final Object ABANDONED = new Object();

  record Failed(Throwable cause) {}

  /** Its value is the outcome: a result, {@link Failed} or {@link #ABANDONED}. */
  @SuppressWarnings("serial")
  static final class Cell<I> extends AtomicReference<@Nullable Object> {
    /** Null once the island has taken the outcome. */
    private @Nullable I element;

    private volatile @Nullable Cell<I> next;

    Cell(@Nullable I element) {
      this.element = element;
    }

    I element() {
      return Objects.requireNonNull(element);
    }
  }

  private final Island island;
  private final Waker waker;
  private final Attributes hooks;
  private final Consumer<Throwable> lateFailures;
  private final Dispatcher dispatcher;
  private final Scheduler clock;
  private final int parallelism;
  private final Function<I, O> function;
  private final AtomicInteger workers = new AtomicInteger();
  private final AtomicBoolean wakeUpDue = new AtomicBoolean();

  /** The last cell that has an owner. */
  private final AtomicReference<Cell<I>> claimed;

  /** What an element has cost of late. It only steers sizes, so any worker's figure will do. */
  private volatile long nanosPerElement = 2 * SLICE_NANOS;

  // Only the island touches these.
  private Cell<I> taken = new Cell<>(null);
  private Cell<I> last = taken;

  ParallelWork(
      Island island,
      Waker waker,
      Attributes hooks,
      Consumer<Throwable> lateFailures,
      int parallelism,
      Function<I, O> function) {
    this.island = island;
    this.waker = waker;
    this.hooks = hooks;
    this.lateFailures = lateFailures;
    this.parallelism = Math.min(parallelism, STOPPED / MOST_AHEAD_PER_WORKER);
    this.function = function;
    dispatcher = island.engine.dispatcher();
    clock = island.engine.scheduler();
    claimed = new AtomicReference<>(taken);
    island.blockingCalls++;
  }

  // For the island

  /** How many elements keep the workers busy while the island waits for a thread. */
  int capacity() {
    long each = 4 * SLICE_NANOS / nanosPerElement;
    return parallelism * (int) Math.max(2, Math.min(each, MOST_AHEAD_PER_WORKER));
  }

  /** Throws the dispatcher's refusal. The element is in the list all the same. */
  void add(I element) {
    Cell<I> cell = new Cell<>(element);
    last.next = cell;
    last = cell;
    if (enlist()) {
      try {
        dispatcher.dispatch(new Worker());
      } catch (Throwable refusal) {
        workers.decrementAndGet();
        throw refusal;
      }
    }
  }

  /** Call this before looking at outcomes: any later one brings another wake-up. */
  void woken() {
    wakeUpDue.set(false);
  }

  /** The oldest cell, if it has its outcome. */
  @Nullable Cell<I> peekFinished() {
    Cell<I> cell = taken.next;
    return cell != null && cell.get() != null ? cell : null;
  }

  /** Lets go of the cell that {@link #peekFinished} gave. */
  void remove(Cell<I> cell) {
    cell.element = null;
    cell.setPlain(null);
    taken = cell;
  }

  /** Accounts for all that is left, or has the workers do so. */
  void stop() {
    Cell<I> lastOwned = claimed.getAndSet(last);
    boolean owned = lastOwned != taken;
    for (Cell<I> cell = taken.next; cell != null; cell = cell.next) {
      if (!owned) {
        hooks.discard(cell.element());
      } else if (!cell.compareAndSet(null, ABANDONED)) {
        discard(cell.element(), Objects.requireNonNull(cell.get()));
      }
      owned &= cell != lastOwned;
    }
    taken = last;
    if (workers.getAndAdd(STOPPED) == 0) {
      island.blockingCalls--;
    }
  }

  // For any thread

  private Cell<I> lastClaimed() {
    return Objects.requireNonNull(claimed.get());
  }

  private boolean enlist() {
    for (int seen = workers.get(); seen < parallelism; seen = workers.get()) {
      if (workers.compareAndSet(seen, seen + 1)) {
        return true;
      }
    }
    return false;
  }

  private void discard(I element, Object outcome) {
    if (outcome instanceof Failed failed) {
      hooks.discard(element);
      lateFailures.accept(failed.cause);
    } else {
      hooks.discard(outcome);
    }
  }

  private final class Worker implements Runnable {
    private final Runnable slice = this::workForASlice;

    @Override
    public void run() {
      do {
        island.run.inContext(slice);
        if (!wakeUpDue.getAndSet(true)) {
          waker.wake();
        }
      } while (staysEnlisted() && !givesWay());
    }

    private boolean staysEnlisted() {
      if (lastClaimed().next != null) {
        return true;
      }
      if (workers.decrementAndGet() == STOPPED) {
        island.post(() -> island.blockingCalls--);
      }
      return lastClaimed().next != null && enlist();
    }

    private boolean givesWay() {
      try {
        return dispatcher.requeue(this);
      } catch (RuntimeException refusal) {
        return false; // The island meets the same refusal, and fails. Until then this thread
        // serves.
      }
    }

    private void workForASlice() {
      long began = clock.nanoTime();
      long latest = began;
      for (int left = dispatcher.throughput(); left > 0 && latest - began < SLICE_NANOS; ) {
        long cost = nanosPerElement;
        int done = workOnABatch((int) Math.min(1 + BATCH_NANOS / cost, LARGEST_BATCH));
        if (done == 0) {
          return;
        }
        long now = clock.nanoTime();
        long measured = Math.max(1, (now - latest) / done);
        if (measured > 2 * cost || measured < cost / 2) {
          // It falls in steps, so one quick element does not give one worker many slow ones.
          nanosPerElement = Math.max(measured, cost / 4);
        }
        latest = now;
        left -= done;
      }
    }

    private int workOnABatch(int most) {
      Cell<I> before;
      Cell<I> end;
      int size;
      do {
        before = lastClaimed();
        end = before;
        size = 0;
        for (Cell<I> cell = end.next; cell != null && size < most; cell = cell.next) {
          end = cell;
          size++;
        }
      } while (size > 0 && !claimed.compareAndSet(before, end));
      Cell<I> cell = before;
      for (int i = 0; i < size; i++) {
        cell = Objects.requireNonNull(cell.next);
        workOn(cell);
      }
      return size;
    }

    private void workOn(Cell<I> cell) {
      I element = cell.element();
      if (cell.get() != null) {
        hooks.discard(element);
        return;
      }
      Object outcome;
      try {
        outcome = function.apply(element);
      } catch (Throwable failure) {
        outcome = new Failed(failure);
      }
      if (!cell.compareAndSet(null, outcome)) {
        discard(element, outcome);
      }
    }
  }
}
