package dev.weir.actors.stream;

import dev.weir.runtime.ActorRef;

/** Fails a stream because an actor that it needs has stopped. */
public final class WatchedActorTerminatedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The actor that stopped. */
  private final ActorRef<?> ref;

  WatchedActorTerminatedException(ActorRef<?> ref) {
    super(ref + ", which the stream watched, has stopped");
    this.ref = ref;
  }

  /** The actor that has stopped. */
  public ActorRef<?> ref() {
    return ref;
  }
}
