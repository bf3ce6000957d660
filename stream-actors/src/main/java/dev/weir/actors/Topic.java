package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.runtime.ActorRef;

/**
 * An actor that passes what is published to its subscribers. Topics of one system with the same
 * name and class of message reach each other's subscribers, once the receptionist has told them of
 * each other. A message that finds no subscriber is a dead letter.
 */
public final class Topic {
  private Topic() {}

  /** Anything that a topic takes. */
  public sealed interface Command<T> permits TopicActor.Request {}

  /**
   * The answer to {@link #getTopicStats}.
   *
   * @param topicInstanceCount how many topics of this name have subscribers
   */
  public record TopicStats(int localSubscriberCount, int topicInstanceCount) {}

  /** The behaviour of the topic with this name and class of message. */
  public static <T> Behavior<Command<T>> create(Class<T> messageClass, String name) {
    String id =
        "topic:"
            + Check.boxed(messageClass, "messageClass").getName()
            + ":"
            + Check.notNull(name, "name");
    return Behaviors.setup(context -> new TopicActor<>(context, id));
  }

  /** The command that passes {@code message} to every subscriber. */
  public static <T> Command<T> publish(T message) {
    Check.notNull(message, "message");
    return new TopicActor.Request<>(message, topic -> topic.publish(message));
  }

  /** Subscribes until {@link #unsubscribe}, or until the subscriber stops. */
  public static <T> Command<T> subscribe(ActorRef<T> subscriber) {
    Check.notNull(subscriber, "subscriber");
    return new TopicActor.Request<>(null, topic -> topic.subscribe(subscriber));
  }

  /** The command that ends the subscription of {@code subscriber}. */
  public static <T> Command<T> unsubscribe(ActorRef<T> subscriber) {
    Check.notNull(subscriber, "subscriber");
    return new TopicActor.Request<>(null, topic -> topic.unsubscribe(subscriber));
  }

  /** The command that has the topic send its {@link TopicStats} to {@code replyTo}. */
  public static <T> Command<T> getTopicStats(ActorRef<? super TopicStats> replyTo) {
    Check.notNull(replyTo, "replyTo");
    return new TopicActor.Request<>(null, topic -> replyTo.tell(topic.stats()));
  }
}
