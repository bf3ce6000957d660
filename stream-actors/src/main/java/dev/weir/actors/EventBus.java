package dev.weir.actors;

import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.DeadLetter;
import dev.weir.runtime.PoisonPill;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArraySet;
import org.jspecify.annotations.Nullable;

/**
 * The event stream. It is no actor: it works on its senders' threads, and tells outside its lock.
 */
@SuppressWarnings("serial") // Only its address is written.
final class EventBus extends HomeRef<Object> {
  private static final class Subscription {
    final Set<Class<?>> types = new CopyOnWriteArraySet<>();
    final CompletableFuture<Cancellable> watch = new CompletableFuture<>();
  }

  /** Replaced whole under the lock, so that publishing takes none. */
  private volatile Map<ActorRef<?>, Subscription> subscriptions = Map.of();

  EventBus(Home home) {
    super(home, home.root.child("eventStream"), home.ended);
  }

  @Override
  protected void deliver(Object command, @Nullable ActorRef<?> sender) {
    if (command instanceof EventStream.Publish<?> publish) {
      publish(publish.event());
    } else if (command instanceof EventStream.Subscribe<?> subscribe) {
      ActorRef<?> subscriber = subscribe.subscriber();
      Subscription added = add(subscriber, subscribe.topic());
      if (added != null) {
        added.watch.complete(subscriber.onTermination(() -> unsubscribe(subscriber)));
      }
    } else if (command instanceof EventStream.Unsubscribe<?> unsubscribe) {
      unsubscribe(unsubscribe.subscriber());
    } else if (command != PoisonPill.INSTANCE) {
      home.deadLetter(command, sender, this, DeadLetter.Reason.UNHANDLED);
    }
  }

  /** Whether anybody had subscribed to it. */
  boolean publish(Object event) {
    boolean heard = false;
    for (Map.Entry<ActorRef<?>, Subscription> entry : subscriptions.entrySet()) {
      if (entry.getValue().types.stream().anyMatch(type -> type.isInstance(event))) {
        entry.getKey().unsafeUpcast().tell(event);
        heard = true;
      }
    }
    return heard;
  }

  /** Returns the subscription if it is the subscriber's first. */
  private synchronized @Nullable Subscription add(ActorRef<?> subscriber, Class<?> type) {
    Map<ActorRef<?>, Subscription> changed = new LinkedHashMap<>(subscriptions);
    Subscription subscription = changed.computeIfAbsent(subscriber, absent -> new Subscription());
    boolean first = subscription.types.isEmpty();
    subscription.types.add(type);
    subscriptions = changed;
    return first ? subscription : null;
  }

  private void unsubscribe(ActorRef<?> subscriber) {
    Subscription removed;
    synchronized (this) {
      Map<ActorRef<?>, Subscription> changed = new LinkedHashMap<>(subscriptions);
      removed = changed.remove(subscriber);
      subscriptions = changed;
    }
    if (removed != null) {
      removed.watch.thenAccept(Cancellable::cancel);
    }
  }
}
