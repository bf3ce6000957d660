package dev.weir.runtime;

import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Durations;
import dev.weir.internal.util.Log;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;

/** The scheduler on real time. */
final class SystemScheduler implements Scheduler {
  static final Scheduler INSTANCE = new SystemScheduler();

  @Override
  public long nanoTime() {
    return System.nanoTime();
  }

  @Override
  public Cancellable scheduleOnce(Duration delay, Runnable task) {
    return new Timer(Arguments.notNull(delay, "delay"), Arguments.notNull(task, "task"));
  }

  private enum State {
    WAITING,
    FIRED,
    CANCELLED
  }

  private static final class Timer implements Cancellable {
    private static final ScheduledThreadPoolExecutor THREAD =
        new ScheduledThreadPoolExecutor(1, work -> new DaemonThread("weir-scheduler", work));

    static {
      THREAD.setRemoveOnCancelPolicy(true);
    }

    // A future can be cancelled while its task runs, so it cannot say which came first.
    private final AtomicReference<State> state = new AtomicReference<>(State.WAITING);
    private final Future<?> future;

    Timer(Duration delay, Runnable task) {
      future = THREAD.schedule(() -> fire(task), Durations.nanos(delay), TimeUnit.NANOSECONDS);
    }

    private void fire(Runnable task) {
      if (state.compareAndSet(State.WAITING, State.FIRED)) {
        try {
          task.run();
        } catch (Throwable failure) {
          Log.error("A scheduled task threw", failure);
        }
      }
    }

    @Override
    public boolean cancel() {
      boolean cancelled = state.compareAndSet(State.WAITING, State.CANCELLED);
      if (cancelled) {
        future.cancel(false);
      }
      return cancelled;
    }

    @Override
    public boolean isCancelled() {
      return state.get() == State.CANCELLED;
    }
  }
}
