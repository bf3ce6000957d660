package dev.weir.kafka;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Refuses bad arguments, and names them. */
final class Checks {
  private static final Duration LONGEST = Duration.ofDays(365);

  private Checks() {}

  static <T> T notNull(@Nullable T value, String name) {
    if (value == null) {
      throw new NullPointerException(name + " must not be null");
    }
    return value;
  }

  static int positive(int value, String name) {
    return (int) positive((long) value, name);
  }

  static long positive(long value, String name) {
    require(value > 0, name + " must be positive, but is " + value);
    return value;
  }

  static long notNegative(@Nullable Long value, String name) {
    long number = notNull(value, name);
    require(number >= 0, name + " must not be negative, but is " + number);
    return number;
  }

  static Duration positive(Duration value, String name) {
    require(!notNegative(value, name).isZero(), name + " must be positive, but is " + value);
    return value;
  }

  static Duration notNegative(Duration value, String name) {
    require(!notNull(value, name).isNegative(), name + " must not be negative, but is " + value);
    require(value.compareTo(LONGEST) <= 0, name + " must be at most 365 days, but is " + value);
    return value;
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
