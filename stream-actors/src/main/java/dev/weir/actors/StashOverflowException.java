package dev.weir.actors;

/** Refuses a message for which a {@link StashBuffer} has no room. */
public final class StashOverflowException extends RuntimeException {
  private static final long serialVersionUID = 1;

  StashOverflowException(String message) {
    super(message);
  }
}
