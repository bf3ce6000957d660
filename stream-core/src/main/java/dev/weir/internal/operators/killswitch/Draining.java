package dev.weir.internal.operators.killswitch;

import dev.weir.AbruptTerminationException;
import dev.weir.internal.island.Environment;
import dev.weir.internal.island.Island;
import dev.weir.internal.island.Run;
import dev.weir.internal.materialize.Engine;
import dev.weir.internal.materialize.Simulator;
import dev.weir.internal.util.Durations;
import dev.weir.internal.util.WeirThread;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * The state of a graceful stop: its trigger, and the runs that it waits for. A run does not count
 * its islands, which would cost every stream; so a stop looks for them at intervals. Any thread may
 * call.
 */
public final class Draining {
  /** For aborted stages to close their resources and discard their elements. */
  private static final long CLEAN_UP_NANOS = TimeUnit.SECONDS.toNanos(1);

  private static final long SHORTEST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  final Trigger trigger = new Trigger();

  /** Weak on both sides, as an engine refers to its runs. Guarded by this. */
  private final Map<Run, WeakReference<Environment>> runs = new WeakHashMap<>();

  synchronized void follow(Island island) {
    runs.computeIfAbsent(island.run, run -> new WeakReference<>(island.engine));
  }

  private synchronized boolean follows(Island island) {
    return runs.containsKey(island.run);
  }

  private synchronized List<Engine> engines() {
    Map<Engine, Boolean> distinct = new LinkedHashMap<>();
    for (WeakReference<Environment> reference : runs.values()) {
      if (reference.get() instanceof Engine engine) {
        distinct.put(engine, true);
      }
    }
    return List.copyOf(distinct.keySet());
  }

  /** Stops at the JVM's exit, which waits for that. */
  public void stopOnExit(Duration timeout) {
    Runtime.getRuntime().addShutdownHook(WeirThread.create("weir-stop", () -> stop(timeout)));
  }

  /** Returns whether every run has ended in time. */
  public boolean stop(Duration timeout) {
    Island caller = Island.current();
    if (caller != null && follows(caller)) {
      throw new IllegalStateException(
          "A graceful stop cannot wait for the stream that calls it. Call it from another thread");
    }
    trigger.shutdown();
    List<Wait> waits = new ArrayList<>();
    for (Engine engine : engines()) {
      Wait wait = new Wait(engine, timeout);
      waits.add(wait);
      wait.look();
    }
    boolean inTime = true;
    for (Wait wait : waits) {
      inTime &= wait.join();
    }
    return inTime;
  }

  /** For the runs on one engine, by that engine's clock. One look follows another. */
  private final class Wait {
    private final Engine engine;
    private final Duration timeout;
    private final long began;
    private final CompletableFuture<Boolean> endedInTime = new CompletableFuture<>();
    private long deadline;
    private boolean aborted;

    Wait(Engine engine, Duration timeout) {
      this.engine = engine;
      this.timeout = timeout;
      began = engine.scheduler().nanoTime();
      deadline = began + Durations.nanos(timeout);
    }

    void look() {
      try {
        List<Island> running =
            engine.islandsWithDelegates().filter(Draining.this::follows).toList();
        long now = engine.scheduler().nanoTime();
        if (running.isEmpty() || (aborted && now - deadline >= 0)) {
          endedInTime.complete(!aborted);
          return;
        }
        if (now - deadline >= 0) {
          abort(running);
          deadline = now + CLEAN_UP_NANOS;
        }
        long pause = aborted ? 0 : (now - began) / 32;
        pause = Math.min(Math.max(pause, SHORTEST_PAUSE_NANOS), deadline - now);
        var unused = engine.scheduler().scheduleOnce(Duration.ofNanos(pause), this::look);
      } catch (Throwable failure) {
        endedInTime.completeExceptionally(failure);
      }
    }

    private void abort(List<Island> running) {
      aborted = true;
      AbruptTerminationException cause =
          new AbruptTerminationException(
              "The stream had not ended " + timeout + " after a graceful stop", null);
      running.forEach(island -> island.run.aborted = true);
      running.forEach(island -> island.sendAbort(cause));
    }

    boolean join() {
      if (engine.scheduler() instanceof Simulator simulator) {
        simulator.runUntilDone(endedInTime::isDone);
      }
      WeirThread.noteWaitForStream(true);
      try {
        return endedInTime.join();
      } finally {
        WeirThread.noteWaitForStream(false);
      }
    }
  }
}
