package dev.weir.internal.util;

import org.jspecify.annotations.Nullable;

/** Checks what a user's cost function returns. */
public final class Costs {
  private static final String NAME = "An element's cost";

  private Costs() {}

  public static long checked(@Nullable Number cost) {
    long value = Arguments.notNull(cost, NAME).longValue();
    Arguments.notNegative(value, NAME);
    return value;
  }
}
