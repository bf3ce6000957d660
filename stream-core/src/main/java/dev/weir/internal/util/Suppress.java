package dev.weir.internal.util;

/** Keeps a second failure from being lost behind the one that is passed on. */
public final class Suppress {
  private Suppress() {}

  /** {@code primary}, which from now on shows {@code other} too. */
  public static Throwable onto(Throwable primary, Throwable other) {
    if (primary != other && primary.getCause() != other) {
      primary.addSuppressed(other);
    }
    return primary;
  }
}
