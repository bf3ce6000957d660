package dev.weir.runtime;

import dev.weir.function.Creator;
import dev.weir.internal.util.Arguments;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The clock and the timers. Any thread may call any method. */
public interface Scheduler {
  /** Real time. Its daemon threads start with a timer, and end soon after the last. */
  static Scheduler system() {
    return SystemScheduler.INSTANCE;
  }

  /** A reading that never goes back. Only the difference of two readings has a meaning. */
  long nanoTime();

  /**
   * Runs {@code task} once the clock has moved on by {@code delay}, and never inside this call. A
   * slow task makes other timers late, so it should do no more than send a message.
   */
  Cancellable scheduleOnce(Duration delay, Runnable task);

  /** As {@link #scheduleOnce(Duration, Runnable)}, but the task runs on {@code executor}. */
  default Cancellable scheduleOnce(Duration delay, Runnable task, Executor executor) {
    Arguments.notNull(task, "task");
    Arguments.notNull(executor, "executor");
    return scheduleOnce(delay, () -> executor.execute(task));
  }

  /**
   * Runs {@code task} after {@code initialDelay}, and again {@code delay} after the end of each
   * run, until it is cancelled or throws, which is logged. A slow one makes other timers late.
   */
  default Cancellable scheduleWithFixedDelay(Duration initialDelay, Duration delay, Runnable task) {
    return scheduleWithFixedDelay(initialDelay, delay, task, Runnable::run);
  }

  /** As {@link #scheduleWithFixedDelay(Duration, Duration, Runnable)}, on {@code executor}. */
  default Cancellable scheduleWithFixedDelay(
      Duration initialDelay, Duration delay, Runnable task, Executor executor) {
    Arguments.positive(delay, "delay");
    return new PeriodicTask(this, delay, /* catchesUp= */ false, task, executor)
        .start(initialDelay);
  }

  /**
   * As {@link #scheduleWithFixedDelay(Duration, Duration, Runnable)}, but it catches up after a
   * late run, so that the rate holds. Runs never overlap.
   */
  default Cancellable scheduleAtFixedRate(Duration initialDelay, Duration interval, Runnable task) {
    return scheduleAtFixedRate(initialDelay, interval, task, Runnable::run);
  }

  /** As {@link #scheduleAtFixedRate(Duration, Duration, Runnable)}, on {@code executor}. */
  default Cancellable scheduleAtFixedRate(
      Duration initialDelay, Duration interval, Runnable task, Executor executor) {
    Arguments.positive(interval, "interval");
    return new PeriodicTask(this, interval, /* catchesUp= */ true, task, executor)
        .start(initialDelay);
  }

  /**
   * Calls {@code future} after the delay, and completes as its result does, or fails with what it
   * throws. The call is a timer's task, so it must not block. Cancelling the result before then
   * cancels the timer.
   */
  default <T extends @Nullable Object> CompletionStage<T> after(
      Duration delay, Creator<? extends CompletionStage<T>> future) {
    Arguments.notNull(future, "future");
    CompletableFuture<T> result = new CompletableFuture<>();
    Runnable call =
        () -> {
          try {
            Arguments.notNull(future.create(), "The result of future")
                .whenComplete(
                    (value, failure) -> {
                      if (failure == null) {
                        result.complete(value);
                      } else {
                        result.completeExceptionally(failure);
                      }
                    });
          } catch (Throwable failure) {
            result.completeExceptionally(failure);
          }
        };
    Cancellable timer = scheduleOnce(delay, call);
    result.whenComplete((value, failure) -> timer.cancel());
    return result;
  }
}
