package dev.weir.runtime;

import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Durations;
import dev.weir.internal.util.Log;
import java.time.Duration;

/**
 * The scheduler on real time. A task may lead to user code, such as a callback on a future that has
 * timed out; so tasks run on a pool of their own, which grows if one holds up the others.
 */
final class SystemScheduler implements Scheduler {
  static final Scheduler INSTANCE = new SystemScheduler();

  @Override
  public long nanoTime() {
    return System.nanoTime();
  }

  @Override
  public Cancellable scheduleOnce(Duration delay, Runnable task) {
    long nanos = Durations.nanos(Arguments.notNull(delay, "delay"));
    Timer timer = new Timer(Arguments.notNull(task, "task"));
    TimerThread.INSTANCE.set(timer, nanos);
    return timer;
  }

  private static final class Timer extends TimerThread.Alarm implements Cancellable, Runnable {
    private static final Dispatcher TASKS =
        new WorkerPool("weir-timed", 1, Growth.Rule.WHEN_HELD_UP, TimerThread.KEEP_ALIVE_NANOS);

    private final Runnable task;
    private volatile boolean cancelled;

    Timer(Runnable task) {
      this.task = task;
    }

    @Override
    void ring() {
      TASKS.dispatch(this);
    }

    @Override
    public void run() {
      try {
        task.run();
      } catch (Throwable failure) {
        Log.error("A scheduled task threw", failure);
      }
    }

    @Override
    public boolean cancel() {
      boolean inTime = TimerThread.INSTANCE.cancel(this);
      if (inTime) {
        cancelled = true;
      }
      return inTime;
    }

    @Override
    public boolean isCancelled() {
      return cancelled;
    }
  }
}
