package dev.weir.internal.util;

/** Keeps a second failure from being lost behind the one that is passed on. */
public final class Suppress {
  /** User code may throw one cached exception in every run, which must not keep them all. */
  private static final int MOST_SUPPRESSED = 16;

  private Suppress() {}

  /** {@code primary}, which from now on shows {@code other} too, unless it shows many already. */
  public static Throwable onto(Throwable primary, Throwable other) {
    if (primary != other
        && primary.getCause() != other
        && primary.getSuppressed().length < MOST_SUPPRESSED) {
      primary.addSuppressed(other);
    }
    return primary;
  }
}
