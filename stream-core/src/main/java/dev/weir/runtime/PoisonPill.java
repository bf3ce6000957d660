package dev.weir.runtime;

import dev.weir.internal.util.Arguments;

/**
 * Stops an actor once it has handled the messages that came before. Its behaviour never sees the
 * pill, a full mailbox takes it too, and a stage's actor ignores it.
 */
public enum PoisonPill {
  /** The pill. */
  INSTANCE;

  /** The same as {@link #INSTANCE}. */
  public static PoisonPill getInstance() {
    return INSTANCE;
  }

  /** Sends the pill, whatever type of messages {@code actor} takes. */
  public static void sendTo(ActorRef<?> actor) {
    Arguments.notNull(actor, "actor").<PoisonPill>unsafeUpcast().tell(INSTANCE);
  }
}
