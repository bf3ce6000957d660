package dev.weir.runtime;

import java.time.Duration;

/** The clock and the timers. Any thread may call any method. */
public interface Scheduler {
  /** Real time. Its one daemon thread starts with the first timer. */
  static Scheduler system() {
    return SystemScheduler.INSTANCE;
  }

  /** A reading that never goes back. Only the difference of two readings has a meaning. */
  long nanoTime();

  /**
   * Runs {@code task} once the clock has moved on by {@code delay}, and never inside this call. The
   * task holds up every other timer, so it should do no more than send a message.
   */
  Cancellable scheduleOnce(Duration delay, Runnable task);
}
