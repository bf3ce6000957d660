package dev.weir.restart;

import java.time.Duration;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** Counts one run's restarts against the limits, and says how long each has to wait. */
final class RestartBudget {
  private final RestartSettings settings;
  private long total;
  private long inWindow;
  private long sinceBackoffReset;

  RestartBudget(RestartSettings settings) {
    this.settings = settings;
  }

  /** Takes a restart after an attempt that ran for {@code lasted}. Its delay, or empty if none. */
  Optional<Duration> take(Duration lasted, RandomGenerator random) {
    if (lasted.compareTo(settings.maxRestartsWithin()) >= 0) {
      inWindow = 0;
    }
    if (lasted.compareTo(settings.resetBackoffAfter()) >= 0) {
      sinceBackoffReset = 0;
    }
    // A count never equals a negative limit.
    if (inWindow == settings.maxRestarts() || total == settings.maxLifetimeRestarts()) {
      return Optional.empty();
    }
    total++;
    inWindow++;
    return Optional.of(settings.backoff().delay(sinceBackoffReset++, random));
  }

  long taken() {
    return total;
  }
}
