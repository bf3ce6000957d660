package dev.weir;

/** An element came too early for a throttle in {@link ThrottleMode#enforcing} mode. */
public final class RateExceededException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** With a message and no cause. */
  public RateExceededException(String message) {
    super(message);
  }
}
