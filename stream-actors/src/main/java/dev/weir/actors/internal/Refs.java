package dev.weir.actors.internal;

import dev.weir.runtime.ActorRef;

/** Questions about any ref. */
public final class Refs {
  private Refs() {}

  /** Whether a report of its end may mean no more than that its node is out of reach. */
  public static boolean isRemote(ActorRef<?> actor) {
    return actor instanceof ProxyRef && !actor.isLocal();
  }

  public static boolean hasStopped(ActorRef<?> actor) {
    return actor instanceof ProxyRef<?> proxy
        ? proxy.isOutOfReach()
        : !actor.onTermination(() -> {}).cancel();
  }
}
