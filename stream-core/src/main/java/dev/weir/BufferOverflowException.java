package dev.weir;

/** An element found a buffer full, under {@link OverflowStrategy#fail}. */
public final class BufferOverflowException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** With a message and no cause. */
  public BufferOverflowException(String message) {
    super(message);
  }
}
