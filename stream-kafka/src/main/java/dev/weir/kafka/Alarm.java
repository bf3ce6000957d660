package dev.weir.kafka;

import dev.weir.runtime.Scheduler;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.errors.InterruptException;

/** Lets any thread end the poll loop's wait. A ring before the wait is not lost. */
final class Alarm {
  private static final long LONGEST_WAIT = Duration.ofMillis(50).toNanos();

  // Not the client's wakeup(), which would also abort a commit inside a rebalance.
  private final Semaphore rings = new Semaphore(0);

  void ring() {
    // A permit that is still there ends a wait too, and the loop looks only after it has drained.
    if (rings.availablePermits() == 0) {
      rings.release();
    }
  }

  /** Looks at {@code condition} after each ring, and now and then without one. */
  void awaitUntil(BooleanSupplier condition, Duration timeout, Scheduler clock) {
    long deadline = clock.nanoTime() + timeout.toNanos();
    while (!condition.getAsBoolean() && deadline - clock.nanoTime() > 0) {
      await(Math.min(deadline - clock.nanoTime(), LONGEST_WAIT));
    }
  }

  /** May return early, so the caller looks again at what it waits for. */
  void await(long nanos) {
    try {
      if (rings.tryAcquire(nanos, TimeUnit.NANOSECONDS)) {
        rings.drainPermits();
      }
    } catch (InterruptedException interrupted) {
      throw new InterruptException(interrupted);
    }
  }
}
