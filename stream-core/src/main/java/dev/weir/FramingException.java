package dev.weir;

/** Bytes cannot be cut into lines, frames or objects: they are malformed, cut short or too many. */
public final class FramingException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public FramingException(String message) {
    super(message);
  }

  public FramingException(String message, Throwable cause) {
    super(message, cause);
  }
}
