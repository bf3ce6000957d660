package dev.weir;

/** Bytes cannot be cut into lines, frames or objects: they are malformed, cut short or too many. */
public final class FramingException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** With a message and no cause. */
  public FramingException(String message) {
    super(message);
  }

  /** With a message and a cause. */
  public FramingException(String message, Throwable cause) {
    super(message, cause);
  }
}
