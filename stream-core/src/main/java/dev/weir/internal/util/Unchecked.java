package dev.weir.internal.util;

import dev.weir.function.Effect;

/** Lets a user's checked exception travel, unwrapped, to the engine that will catch it. */
public final class Unchecked {
  private Unchecked() {}

  public static void run(Effect effect) {
    try {
      effect.apply();
    } catch (Exception failure) {
      throw rethrow(failure);
    }
  }

  /** Never returns; the return type lets a caller write {@code throw}. */
  @SuppressWarnings("unchecked")
  public static <E extends Throwable> RuntimeException rethrow(Throwable failure) throws E {
    throw (E) failure;
  }
}
