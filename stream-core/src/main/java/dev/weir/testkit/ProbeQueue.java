package dev.weir.testkit;

import dev.weir.function.Creator;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Durations;
import dev.weir.runtime.Scheduler;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** For probes of your own: an unbounded queue that waits in real time or in a simulation's. */
public final class ProbeQueue<T> {
  private final BlockingQueue<T> queue = new LinkedBlockingQueue<>();

  /** The clock reading at which the innermost {@link #within} ends. */
  private @Nullable Long deadline;

  /** An empty queue. */
  public ProbeQueue() {}

  /** Any thread may call. */
  public void add(T item) {
    queue.add(Arguments.notNull(item, "item"));
  }

  /**
   * The next item, or null after {@code timeout}.
   *
   * @param scheduler the materializer's. If it is a {@link Simulation}'s, this drives that, and the
   *     timeout is in virtual time.
   */
  public @Nullable T poll(Duration timeout, Scheduler scheduler) {
    Arguments.notNegative(timeout, "timeout");
    Arguments.notNull(scheduler, "scheduler");
    if (scheduler instanceof SimulatedRuntime simulation) {
      simulation.runUntil(() -> !queue.isEmpty(), timeout);
      return queue.poll();
    }
    try {
      return queue.poll(Durations.nanos(timeout), TimeUnit.NANOSECONDS);
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw new AssertionError("Interrupted while a probe waited", interrupt);
    }
  }

  /**
   * Runs {@code body}, and throws an {@link AssertionError} unless it takes from {@code min} to
   * {@code max} on the scheduler's clock. For the thread that polls.
   */
  public <R extends @Nullable Object> R within(
      Duration min, Duration max, Scheduler scheduler, Creator<R> body) {
    Arguments.notNegative(min, "min");
    Arguments.notNegative(max, "max");
    Arguments.notNull(body, "body");
    Long outer = deadline;
    long start = Arguments.notNull(scheduler, "scheduler").nanoTime();
    long allowed = Math.min(Durations.nanos(max), Durations.nanos(remainingOr(max, scheduler)));
    deadline = start + allowed;
    R result;
    try {
      result = body.create();
    } catch (RuntimeException unchecked) {
      throw unchecked;
    } catch (Exception checked) {
      throw new AssertionError("The block threw " + checked, checked);
    } finally {
      deadline = outer;
    }
    Duration took = Duration.ofNanos(scheduler.nanoTime() - start);
    if (took.compareTo(min) < 0 || took.compareTo(max) > 0) {
      throw new AssertionError(
          "Expected the block to take from " + min + " to " + max + ", but it took " + took);
    }
    return result;
  }

  /** The time that is left inside {@link #within}; elsewhere, {@code fallback}. */
  public Duration remainingOr(Duration fallback, Scheduler scheduler) {
    Arguments.notNull(fallback, "fallback");
    return deadline == null
        ? fallback
        : Duration.ofNanos(Math.max(0, deadline - scheduler.nanoTime()));
  }
}
