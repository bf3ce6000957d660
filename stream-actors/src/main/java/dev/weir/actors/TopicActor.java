package dev.weir.actors;

import dev.weir.actors.internal.PrivateMessage;
import dev.weir.actors.internal.Published;
import dev.weir.runtime.ActorRef;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The actor of a {@link Topic}. It is registered for as long as it has subscribers. */
final class TopicActor<T> extends ExtensibleBehavior<Object> {
  record Request<T>(@Nullable Object cargo, Consumer<TopicActor<T>> action)
      implements Topic.Command<T>, PrivateMessage {}

  private final ActorContext<Object> context;
  private final ServiceKey<Object> key;
  private final ActorRef<Object> self;
  private final Set<ActorRef<T>> subscribers = new LinkedHashSet<>();
  private Set<ActorRef<Object>> instances = Set.of();

  TopicActor(ActorContext<Object> context, String id) {
    this.context = context;
    this.key = ServiceKey.create(Object.class, id);
    this.self = context.getSelf();
    ActorRef<Receptionist.Listing> listings =
        context.messageAdapter(
            Receptionist.Listing.class,
            listing ->
                new Request<T>(null, topic -> topic.instances = listing.getServiceInstances(key)));
    tellReceptionist(Receptionist.subscribe(key, listings));
  }

  @Override
  @SuppressWarnings("unchecked") // The key holds the class of the messages.
  public Behavior<Object> receive(ActorContext<Object> unused, Object message) {
    if (message instanceof Published published) {
      deliver((T) published.message());
    } else {
      ((Request<T>) message).action.accept(this);
    }
    return this;
  }

  void publish(T message) {
    if (subscribers.isEmpty() && otherInstances() == 0) {
      context.drop(message);
    }
    deliver(message);
    for (ActorRef<Object> instance : instances) {
      if (!instance.equals(self)) {
        context.forward(new Published(message), instance);
      }
    }
  }

  private void deliver(T message) {
    subscribers.forEach(subscriber -> context.forward(message, subscriber));
  }

  void subscribe(ActorRef<T> subscriber) {
    if (subscribers.isEmpty()) {
      tellReceptionist(Receptionist.register(key, self));
    }
    subscribers.add(subscriber);
    context.watchWith(subscriber, Topic.unsubscribe(subscriber));
  }

  void unsubscribe(ActorRef<T> subscriber) {
    context.unwatch(subscriber);
    if (subscribers.remove(subscriber) && subscribers.isEmpty()) {
      tellReceptionist(Receptionist.deregister(key, self));
    }
  }

  Topic.TopicStats stats() {
    return new Topic.TopicStats(
        subscribers.size(), otherInstances() + (subscribers.isEmpty() ? 0 : 1));
  }

  private int otherInstances() {
    return instances.size() - (instances.contains(self) ? 1 : 0);
  }

  private void tellReceptionist(Receptionist.Command command) {
    context.getSystem().receptionist().tell(command);
  }
}
