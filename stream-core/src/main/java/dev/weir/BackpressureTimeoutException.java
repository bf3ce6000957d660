package dev.weir;

/** Downstream asked for no element for too long. */
public final class BackpressureTimeoutException extends StreamTimeoutException {
  private static final long serialVersionUID = 1;

  /** With a message and no cause. */
  public BackpressureTimeoutException(String message) {
    super(message);
  }
}
