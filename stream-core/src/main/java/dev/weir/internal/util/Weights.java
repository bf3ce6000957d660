package dev.weir.internal.util;

import org.jspecify.annotations.Nullable;

/** Checks what a user's cost function returns. */
public final class Weights {
  private Weights() {}

  public static long checked(@Nullable Long weight) {
    long value = Arguments.notNull(weight, "A weight");
    Arguments.notNegative(value, "A weight");
    return value;
  }
}
