package dev.weir;

/** The stream did not complete in time. */
public final class CompletionTimeoutException extends StreamTimeoutException {
  private static final long serialVersionUID = 1;

  /** With a message and no cause. */
  public CompletionTimeoutException(String message) {
    super(message);
  }
}
