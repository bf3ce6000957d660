package dev.weir.actors;

/**
 * What an actor does with its next message. Make one with {@link Behaviors}, or extend {@link
 * AbstractBehavior}.
 */
public abstract sealed class Behavior<T>
    permits ExtensibleBehavior, SuperviseBehavior, Instruction {
  Behavior() {}

  /** This behaviour, for only some of the messages that it takes. */
  @SuppressWarnings("unchecked") // A behaviour only consumes its messages.
  public final <U extends T> Behavior<U> narrow() {
    return (Behavior<U>) this;
  }
}
