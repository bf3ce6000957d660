package dev.weir;

import org.jspecify.annotations.Nullable;

/** Something was asked of a stage that has stopped. The cause, if any, is what stopped it. */
public final class StreamDetachedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** With a message, and the cause if there is one. */
  public StreamDetachedException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
