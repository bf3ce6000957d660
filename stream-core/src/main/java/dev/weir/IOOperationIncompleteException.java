package dev.weir;

/** Reading or writing ended early. The cause says why, and {@link #count} how far it had come. */
public final class IOOperationIncompleteException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The bytes read or written. */
  private final long count;

  /** For work that {@code cause} ended after {@code count} bytes. */
  public IOOperationIncompleteException(long count, Throwable cause) {
    super("I/O stopped after " + count + " bytes: " + cause, cause);
    this.count = count;
  }

  /** How many bytes had been read or written. */
  public long count() {
    return count;
  }
}
