package dev.weir.actors;

import dev.weir.actors.internal.Check;

/** A behaviour under a supervisor, which takes further ones for other failures. Immutable. */
public final class SuperviseBehavior<T> extends Behavior<T> {
  final Behavior<T> inner;
  final Class<? extends Throwable> failures;
  final SupervisorStrategy strategy;

  SuperviseBehavior(
      Behavior<T> inner, Class<? extends Throwable> type, SupervisorStrategy strategy) {
    this.inner = inner;
    this.failures = Check.notNull(type, "type");
    this.strategy = Check.notNull(strategy, "strategy");
  }

  /** Puts a supervisor around this one, so that the first that fits decides. */
  public SuperviseBehavior<T> onFailure(
      Class<? extends Throwable> type, SupervisorStrategy strategy) {
    return new SuperviseBehavior<>(this, type, strategy);
  }
}
