package dev.weir.actors;

/** Refuses a name that is taken, or that cannot be part of a path. */
public final class InvalidActorNameException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  InvalidActorNameException(String message) {
    super(message);
  }
}
