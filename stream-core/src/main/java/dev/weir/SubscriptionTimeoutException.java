package dev.weir;

/** A substream was not run within its {@link dev.weir.graph.SubscriptionTimeout}. */
public final class SubscriptionTimeoutException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** With a message and no cause. */
  public SubscriptionTimeoutException(String message) {
    super(message);
  }
}
