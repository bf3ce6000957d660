package dev.weir.runtime;

import org.jspecify.annotations.Nullable;

/** A message that {@code recipient} never handled. The sender is null if it had none. */
public record DeadLetter(
    Object message, @Nullable ActorRef<?> sender, ActorRef<?> recipient, Reason reason) {

  /** Why a message was not handled. */
  public enum Reason {
    /** The recipient has stopped or lost its state, or there never was one. */
    NO_RECIPIENT,
    /** There was no room for the message. */
    OVERFLOW,
    /** The recipient's behaviour had no use for the message. */
    UNHANDLED
  }
}
