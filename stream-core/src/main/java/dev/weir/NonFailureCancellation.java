package dev.weir;

/**
 * The cause of a cancellation when nothing went wrong. Any other cause is the failure that ended
 * the stages downstream.
 */
@SuppressWarnings("StaticAssignmentOfThrowable") // Immutable: no stack trace, nothing suppressed.
public final class NonFailureCancellation extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Downstream has all that it wants. */
  public static final NonFailureCancellation NO_MORE_ELEMENTS_NEEDED =
      new NonFailureCancellation("no more elements needed");

  /** The stage downstream completed. */
  public static final NonFailureCancellation STAGE_WAS_COMPLETED =
      new NonFailureCancellation("the stage downstream completed");

  private NonFailureCancellation(String message) {
    super(message, null, false, false);
  }
}
