package dev.weir.kafka;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.errors.InterruptException;

/** Lets any thread end the poll loop's wait. A ring before the wait is not lost. */
final class Alarm {
  // Not the client's wakeup(), which would also abort a commit inside a rebalance.
  private final Semaphore rings = new Semaphore(0);

  void ring() {
    // A permit that is still there ends a wait too, and the loop looks only after it has drained.
    if (rings.availablePermits() == 0) {
      rings.release();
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
