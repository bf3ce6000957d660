package dev.weir.runtime;

import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Durations;
import dev.weir.internal.util.Log;
import java.time.Duration;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** A task that sets its next timer when a run ends, so runs never overlap or pile up. */
final class PeriodicTask implements Cancellable {
  private final Scheduler scheduler;
  private final long period;
  private final boolean catchesUp;
  private final Runnable task;
  private final Executor executor;

  // Guarded by this.
  private long due;
  private @Nullable Cancellable timer;
  private boolean cancelled;

  PeriodicTask(
      Scheduler scheduler, Duration period, boolean catchesUp, Runnable task, Executor executor) {
    this.scheduler = scheduler;
    this.period = Durations.nanos(period);
    this.catchesUp = catchesUp;
    this.task = Arguments.notNull(task, "task");
    this.executor = Arguments.notNull(executor, "executor");
  }

  Cancellable start(Duration initialDelay) {
    Arguments.notNegative(initialDelay, "initialDelay");
    setTimer(scheduler.nanoTime() + Durations.nanos(initialDelay));
    return this;
  }

  private synchronized void setTimer(long time) {
    if (!cancelled) {
      due = time;
      Duration delay = Duration.ofNanos(Math.max(0, time - scheduler.nanoTime()));
      timer = scheduler.scheduleOnce(delay, () -> orCancel(() -> executor.execute(this::run)));
    }
  }

  private void run() {
    if (!isCancelled()) {
      orCancel(task);
      synchronized (this) {
        setTimer((catchesUp ? due : scheduler.nanoTime()) + period);
      }
    }
  }

  private void orCancel(Runnable work) {
    try {
      work.run();
    } catch (Throwable failure) {
      cancel();
      Log.error("A periodic task failed, and is not repeated", failure);
    }
  }

  @Override
  public synchronized boolean cancel() {
    if (timer != null) {
      timer.cancel();
    }
    boolean first = !cancelled;
    cancelled = true;
    return first;
  }

  @Override
  public synchronized boolean isCancelled() {
    return cancelled;
  }
}
