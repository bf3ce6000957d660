package dev.weir.restart;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Refuses a bad argument with the parameter's name. */
final class Checks {
  private Checks() {}

  static <T> T notNull(@Nullable T value, String name) {
    if (value == null) {
      throw new NullPointerException(name + " must not be null");
    }
    return value;
  }

  static void positive(int value, String name) {
    if (value <= 0) {
      throw new IllegalArgumentException(name + " must be positive, but is " + value);
    }
  }

  static void positive(Duration value, String name) {
    if (notNull(value, name).compareTo(Duration.ZERO) <= 0) {
      throw new IllegalArgumentException(name + " must be positive, but is " + value);
    }
  }
}
