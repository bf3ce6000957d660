package dev.weir;

import org.jspecify.annotations.Nullable;

/** A stream was stopped from outside before it could complete, fail or cancel. */
public class AbruptStreamTerminationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** With a message, and the cause if there is one. */
  protected AbruptStreamTerminationException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
