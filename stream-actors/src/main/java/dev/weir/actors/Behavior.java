package dev.weir.actors;

/**
 * What an actor does with its next message. Make one with {@link Behaviors}, or extend {@link
 * AbstractBehavior}.
 */
public abstract sealed class Behavior<T>
    permits ExtensibleBehavior, SuperviseBehavior, PoolRouter, GroupRouter, Instruction {
  Behavior() {}

  /** Whether this only stands for what {@link #unfold} makes inside the actor. */
  boolean isDeferred() {
    return false;
  }

  Behavior<T> unfold(ActorContext<T> context) throws Exception {
    return this;
  }

  /** This behaviour, for only some of the messages that it takes. */
  @SuppressWarnings("unchecked") // A behaviour only consumes its messages.
  public final <U extends T> Behavior<U> narrow() {
    return (Behavior<U>) this;
  }
}
