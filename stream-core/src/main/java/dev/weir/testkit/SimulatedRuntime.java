package dev.weir.testkit;

import dev.weir.internal.inspect.Inspection;
import dev.weir.internal.materialize.Engine;
import dev.weir.internal.materialize.Simulator;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Durations;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.Dispatcher;
import dev.weir.runtime.Scheduler;
import dev.weir.snapshot.Snapshot;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A dispatcher and a scheduler that do nothing until they are driven, and take every choice from
 * one seed. The locks only keep a stray real thread from corrupting the queues.
 */
final class SimulatedRuntime implements Dispatcher, Scheduler, Simulator {
  /** The steps that one call may take before the system is judged to be endless. */
  static final int STEP_LIMIT = 10_000_000;

  private static final int LARGEST_THROUGHPUT_BITS = 10;

  private final Random random;
  private final List<Runnable> ready = new ArrayList<>();
  private final NavigableSet<Timer> timers =
      new TreeSet<>(Comparator.<Timer>comparingLong(t -> t.due).thenComparingLong(t -> t.number));
  private final List<Engine> engines = new ArrayList<>();
  private long now;
  private long timersMade;
  private boolean driving;

  SimulatedRuntime(Random random) {
    this.random = random;
  }

  @Override
  public synchronized void dispatch(Runnable turn) {
    ready.add(turn);
  }

  /** Short turns find races and long ones fill buffers, so each order of size is as likely. */
  @Override
  public int throughput() {
    return 1 + random.nextInt(1 << random.nextInt(LARGEST_THROUGHPUT_BITS + 1));
  }

  @Override
  public synchronized long nanoTime() {
    return now;
  }

  @Override
  public synchronized Cancellable scheduleOnce(Duration delay, Runnable task) {
    Timer timer = new Timer(after(delay), timersMade++, Arguments.notNull(task, "task"));
    timers.add(timer);
    return timer;
  }

  @Override
  public synchronized void track(Engine engine) {
    engines.add(engine);
  }

  /** The streams of all the simulation's materializers. */
  CompletableFuture<Snapshot> snapshot() {
    List<Engine> all;
    synchronized (this) {
      all = List.copyOf(engines);
    }
    return Inspection.of(all.stream().flatMap(Engine::islandsWithDelegates).toList(), this);
  }

  private synchronized long after(Duration delay) {
    long time = now + Durations.nanos(delay);
    return time < now ? Long.MAX_VALUE : time;
  }

  /**
   * Runs until {@code done} holds, and says whether it does. If not, nothing more can happen within
   * {@code limit}, and the clock has moved on by exactly that much.
   */
  boolean runUntil(BooleanSupplier done, Duration limit) {
    long deadline = after(limit);
    if (drive(done, deadline)) {
      return true;
    }
    synchronized (this) {
      now = Math.max(now, deadline); // A stream that awaited another may have moved it further.
    }
    return false;
  }

  /** Runs until {@code done} holds, for however long, and says whether it does. */
  boolean runUntil(BooleanSupplier done) {
    return drive(done, Long.MAX_VALUE);
  }

  @Override
  public void runUntilDone(BooleanSupplier done) {
    if (!takeSteps(done, Long.MAX_VALUE)) {
      throw new AssertionError(
          "Nothing more can happen, and the awaited stream has no result"
              + (driving ? "" : "\n" + explain()));
    }
  }

  private String explain() {
    CompletableFuture<Snapshot> snapshot = snapshot();
    return runUntil(snapshot::isDone) ? snapshot.join().explain() : "";
  }

  private boolean drive(BooleanSupplier done, long deadline) {
    if (driving) {
      throw new IllegalStateException(
          "A simulation cannot be driven from inside one of its streams");
    }
    return takeSteps(done, deadline);
  }

  private boolean takeSteps(BooleanSupplier done, long deadline) {
    boolean nested = driving;
    driving = true;
    try {
      for (int steps = 0; !done.getAsBoolean(); steps++) {
        if (steps == STEP_LIMIT) {
          throw new AssertionError(
              "The simulation is still busy after " + STEP_LIMIT + " steps; is a stream endless?");
        }
        Runnable step = nextStep(deadline);
        if (step == null) {
          return false;
        }
        step.run();
      }
      return true;
    } finally {
      driving = nested;
    }
  }

  /** A timer that is due competes with the turns; the clock moves only when nothing is ready. */
  private synchronized @Nullable Runnable nextStep(long deadline) {
    Timer timer = timers.isEmpty() ? null : timers.first();
    boolean timerCanRun = timer != null && timer.due <= (ready.isEmpty() ? deadline : now);
    int choices = ready.size() + (timerCanRun ? 1 : 0);
    if (choices == 0) {
      return null;
    }
    int choice = random.nextInt(choices);
    if (timer != null && choice == ready.size()) {
      timers.remove(timer);
      now = Math.max(now, timer.due);
      return timer.task;
    }
    Collections.swap(ready, choice, ready.size() - 1);
    return ready.remove(ready.size() - 1);
  }

  private final class Timer implements Cancellable {
    final long due;
    final long number;
    final Runnable task;
    private volatile boolean cancelled;

    Timer(long due, long number, Runnable task) {
      this.due = due;
      this.number = number;
      this.task = task;
    }

    @Override
    public boolean cancel() {
      synchronized (SimulatedRuntime.this) {
        boolean removed = timers.remove(this);
        if (removed) {
          cancelled = true;
        }
        return removed;
      }
    }

    @Override
    public boolean isCancelled() {
      return cancelled;
    }
  }
}
