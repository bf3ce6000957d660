package dev.weir;

/** The first element did not come in time. */
public final class InitialTimeoutException extends StreamTimeoutException {
  private static final long serialVersionUID = 1;

  /** With a message and no cause. */
  public InitialTimeoutException(String message) {
    super(message);
  }
}
