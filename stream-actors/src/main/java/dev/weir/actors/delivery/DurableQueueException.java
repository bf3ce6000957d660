package dev.weir.actors.delivery;

import org.jspecify.annotations.Nullable;

/** A durable queue cannot go on, and trying again will not help. What it stored stays stored. */
public final class DurableQueueException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** With a message, and the cause if there is one. */
  public DurableQueueException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
