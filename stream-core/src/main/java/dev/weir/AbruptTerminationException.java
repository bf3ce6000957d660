package dev.weir;

import org.jspecify.annotations.Nullable;

/** A running stream lost its materializer or its dispatcher. */
public final class AbruptTerminationException extends AbruptStreamTerminationException {
  private static final long serialVersionUID = 1;

  /** With a message, and the cause if there is one. */
  public AbruptTerminationException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
