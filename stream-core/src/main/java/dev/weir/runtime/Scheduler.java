package dev.weir.runtime;

import java.time.Duration;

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
}
