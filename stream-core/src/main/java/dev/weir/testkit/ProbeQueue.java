package dev.weir.testkit;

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
}
