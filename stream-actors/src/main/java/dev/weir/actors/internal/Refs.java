package dev.weir.actors.internal;

import dev.weir.runtime.ActorRef;

/** Questions about any ref. */
public final class Refs {
  private Refs() {}

  public static boolean hasStopped(ActorRef<?> actor) {
    return actor instanceof ProxyRef<?> proxy
        ? proxy.isOutOfReach()
        : !actor.onTermination(() -> {}).cancel();
  }
}
