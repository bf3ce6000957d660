package dev.weir;

/** {@code groupBy} met more keys than its {@code maxSubstreams} allows. */
public final class TooManySubstreamsOpenException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /** With a message and no cause. */
  public TooManySubstreamsOpenException(String message) {
    super(message);
  }
}
