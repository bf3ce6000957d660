package dev.weir;

/** No element passed for too long. */
public final class StreamIdleTimeoutException extends StreamTimeoutException {
  private static final long serialVersionUID = 1;

  /** With a message and no cause. */
  public StreamIdleTimeoutException(String message) {
    super(message);
  }
}
