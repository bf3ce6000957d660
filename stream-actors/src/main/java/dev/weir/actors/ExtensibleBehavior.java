package dev.weir.actors;

import dev.weir.runtime.Signal;
import dev.weir.runtime.Terminated;

/** A behaviour that handles messages. Each method returns the behaviour for the next one. */
public abstract non-sealed class ExtensibleBehavior<T> extends Behavior<T> {
  /** For subclasses. */
  protected ExtensibleBehavior() {}

  /** Handles one message. What it throws goes to the actor's supervisor. */
  public abstract Behavior<T> receive(ActorContext<T> context, T message) throws Exception;

  /** A {@link Terminated} that is left unhandled fails the actor. */
  public Behavior<T> receiveSignal(ActorContext<T> context, Signal signal) throws Exception {
    return Behaviors.unhandled();
  }
}
