package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.runtime.Backoff;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How an actor's restarts are paced.
 *
 * @param window with a backoff, the healthy run that clears the count; without, the time for which
 *     restarts are counted from the first
 */
record Pace(@Nullable Backoff backoff, int maxRestarts, Duration window, int stashCapacity) {
  static final int NO_LIMIT = Integer.MAX_VALUE;
  static final Pace UNLIMITED = new Pace(null, NO_LIMIT, Duration.ZERO, NO_LIMIT);

  Pace withMaxRestarts(int count) {
    return new Pace(backoff, Check.atLeast(0, count, "maxRestarts"), window, stashCapacity);
  }

  Pace withWindow(Duration length) {
    return new Pace(backoff, maxRestarts, length, stashCapacity);
  }

  Pace withStashCapacity(int capacity) {
    return new Pace(backoff, maxRestarts, window, Check.atLeast(0, capacity, "capacity"));
  }
}
