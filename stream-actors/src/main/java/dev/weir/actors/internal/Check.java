package dev.weir.actors.internal;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Refuses a bad argument with the parameter's name. */
public final class Check {
  private static final Duration LONGEST = Duration.ofNanos(Long.MAX_VALUE / 4);

  private Check() {}

  public static <T> T notNull(@Nullable T value, String name) {
    if (value == null) {
      throw new NullPointerException(name + " must not be null");
    }
    return value;
  }

  /** Refuses a primitive class, of which no message is ever an instance. */
  public static <T> Class<T> boxed(Class<T> type, String name) {
    if (notNull(type, name).isPrimitive()) {
      throw new IllegalArgumentException(name + " must be a wrapper class, but is " + type);
    }
    return type;
  }

  public static int atLeast(int least, int value, String name) {
    if (value < least) {
      throw new IllegalArgumentException(name + " must be at least " + least + ", but is " + value);
    }
    return value;
  }

  /** Returns the duration, cut to some 73 years so that sums of its nanoseconds cannot overflow. */
  public static Duration notNegative(Duration value, String name) {
    if (notNull(value, name).isNegative()) {
      throw new IllegalArgumentException(name + " must not be negative, but is " + value);
    }
    return value.compareTo(LONGEST) > 0 ? LONGEST : value;
  }

  /** As {@link #notNegative}, but refuses zero too. */
  public static Duration positive(Duration value, String name) {
    if (notNull(value, name).isNegative() || value.isZero()) {
      throw new IllegalArgumentException(name + " must be positive, but is " + value);
    }
    return notNegative(value, name);
  }
}
