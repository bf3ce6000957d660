package dev.weir.remote;

/** A stream ref was not run within its {@link StreamRefAttributes#subscriptionTimeout}. */
public final class StreamRefSubscriptionTimeoutException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** With a message that says which ref. */
  public StreamRefSubscriptionTimeoutException(String message) {
    super(message);
  }
}
