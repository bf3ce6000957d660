package dev.weir.actors;

import dev.weir.actors.internal.Check;

/** Behaviours that pass each message, with its sender, to one of several actors: the routees. */
public final class Routers {
  private Routers() {}

  /**
   * Spawns {@code size} children, and routes to them in turn. A child that stops is not replaced,
   * so supervise {@code routee}. The router stops with its last child.
   */
  public static <T> PoolRouter<T> pool(int size, Behavior<T> routee) {
    return new PoolRouter<>(
        size,
        Instruction.requireInitial(routee),
        Props.empty(),
        Routing.roundRobin(),
        message -> false);
  }

  /**
   * Routes at random to the actors that are registered under {@code key}. Up to 10,000 messages
   * wait for the receptionist's first listing. While that is empty, messages are dead letters.
   */
  public static <T> GroupRouter<T> group(ServiceKey<T> key) {
    return new GroupRouter<>(Check.notNull(key, "key"), Routing.random());
  }
}
