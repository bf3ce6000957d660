package dev.weir.actors;

import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Terminated;

/** Fails an actor that watched another, and did not handle its {@link Terminated}. */
public final class DeathPactException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The actor that stopped. */
  private final ActorRef<?> ref;

  DeathPactException(ActorRef<?> ref) {
    super(ref + " has stopped, and its watcher did not handle Terminated");
    this.ref = ref;
  }

  /** The watched actor that has stopped. */
  public ActorRef<?> getRef() {
    return ref;
  }
}
