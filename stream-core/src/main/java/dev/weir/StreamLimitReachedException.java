package dev.weir;

/**
 * A stream had more elements, or more weight, than {@code limit} or {@code limitWeighted} allows.
 */
public final class StreamLimitReachedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The limit. */
  private final long n;

  /** For a stream that went past the limit {@code n}. */
  public StreamLimitReachedException(long n) {
    super("The stream went past its limit of " + n);
    this.n = n;
  }

  /** The limit. */
  public long n() {
    return n;
  }
}
