package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.DeadLetter;

/**
 * The messages for {@link ActorSystem#eventStream}, where every {@link DeadLetter} is published.
 * Each has taken effect when its {@code tell} returns.
 */
public final class EventStream {
  private EventStream() {}

  /** Anything that the event stream takes. */
  public sealed interface Command {}

  /** Sends {@code event} once to each actor that has subscribed to a class that it is of. */
  public record Publish<E>(E event) implements Command {
    /** Refuses a null event. */
    public Publish {
      Check.notNull(event, "event");
    }
  }

  /** Subscribes until {@link Unsubscribe}, or until the subscriber stops. */
  public record Subscribe<E>(Class<E> topic, ActorRef<? super E> subscriber) implements Command {
    /** Refuses nulls, and a primitive class as the topic. */
    public Subscribe {
      Check.boxed(topic, "topic");
      Check.notNull(subscriber, "subscriber");
    }
  }

  /** Ends all of one actor's subscriptions. */
  public record Unsubscribe<E>(ActorRef<E> subscriber) implements Command {
    /** Refuses a null subscriber. */
    public Unsubscribe {
      Check.notNull(subscriber, "subscriber");
    }
  }
}
