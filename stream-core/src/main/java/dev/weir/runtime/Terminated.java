package dev.weir.runtime;

/** Tells a watcher that the actor behind {@code ref} has stopped. */
public record Terminated(ActorRef<?> ref) implements Signal {
  /** The actor that has stopped. */
  public ActorRef<?> getRef() {
    return ref;
  }
}
