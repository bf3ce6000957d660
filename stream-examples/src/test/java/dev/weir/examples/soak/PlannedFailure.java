package dev.weir.examples.soak;

/** The one failure that a load may end with, and that the log may show. */
final class PlannedFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  PlannedFailure() {
    super("planned", null, false, false);
  }

  static boolean isBehind(Throwable failure) {
    return failure != null && (failure instanceof PlannedFailure || isBehind(failure.getCause()));
  }
}
