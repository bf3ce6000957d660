package dev.weir.runtime;

import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Durations;
import java.time.Duration;
import java.util.random.RandomGenerator;

/**
 * Delays that double from {@code minBackoff} up to {@code maxBackoff}, each lengthened at random so
 * that clients which failed together do not come back together. A bound of more than about 73 years
 * counts as that long.
 *
 * @param minBackoff the first delay; positive
 * @param maxBackoff where the doubling stops; at least {@code minBackoff}
 * @param randomFactor from 0 to 1: with 0.2, up to a fifth is added to each delay
 */
public record Backoff(Duration minBackoff, Duration maxBackoff, double randomFactor) {
  /** Refuses a value outside its range. */
  public Backoff {
    Arguments.positive(minBackoff, "minBackoff");
    if (Arguments.notNull(maxBackoff, "maxBackoff").compareTo(minBackoff) < 0) {
      throw new IllegalArgumentException(
          "maxBackoff must be at least minBackoff (" + minBackoff + "), but is " + maxBackoff);
    }
    if (!(randomFactor >= 0 && randomFactor <= 1)) {
      throw new IllegalArgumentException(
          "randomFactor must be between 0 and 1, but is " + randomFactor);
    }
  }

  /** The delay that follows {@code earlierDelays} others in a row. */
  public Duration delay(long earlierDelays, RandomGenerator random) {
    Arguments.notNegative(earlierDelays, "earlierDelays");
    Arguments.notNull(random, "random");
    long min = Durations.nanos(minBackoff);
    long max = Durations.nanos(maxBackoff);
    boolean shiftFits = earlierDelays < Long.numberOfLeadingZeros(min);
    long base = shiftFits ? Math.min(min << earlierDelays, max) : max;
    return Duration.ofNanos(base + (long) (base * randomFactor * random.nextDouble()));
  }
}
