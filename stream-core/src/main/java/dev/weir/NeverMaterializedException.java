package dev.weir;

import org.jspecify.annotations.Nullable;

/** A lazy graph has no materialized value, because the stream ended before it was needed. */
public final class NeverMaterializedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** With a message, and the cause if there is one. */
  public NeverMaterializedException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
