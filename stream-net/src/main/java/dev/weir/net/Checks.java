package dev.weir.net;

import java.time.Duration;
import java.util.Objects;

/** Refuses bad arguments, and names them. */
final class Checks {
  private Checks() {}

  static <T> T notNull(T value, String name) {
    return Objects.requireNonNull(value, () -> name + " must not be null");
  }

  static int between(int least, int most, int value, String name) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          name + " must be from " + least + " to " + most + ", but is " + value);
    }
    return value;
  }

  /** A timeout in nanoseconds. One that is too long to count in them never ends in practice. */
  static long timeout(Duration timeout) {
    if (notNull(timeout, "timeout").isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException("timeout must be positive, but is " + timeout);
    }
    return nanos(timeout);
  }

  static long nanos(Duration time) {
    Duration century = Duration.ofDays(36_500);
    return (time.compareTo(century) > 0 ? century : time).toNanos();
  }
}
