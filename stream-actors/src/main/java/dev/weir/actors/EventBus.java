package dev.weir.actors;

import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.DeadLetter;
import dev.weir.runtime.PoisonPill;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The event stream. It is no actor: it works on its senders' threads, and tells outside its lock.
 */
@SuppressWarnings("serial") // Only its address is written.
final class EventBus extends HomeRef<Object> {
  /** The subscribers to one class. */
  private static final class Audience {
    final Class<?> type;
    final RefSet members = new RefSet();

    /** Replaced under the lock, so that publishing takes none. */
    volatile Set<ActorRef<?>> current = Set.of();

    Audience(Class<?> type) {
      this.type = type;
    }
  }

  private static final class Subscription {
    final List<Audience> audiences = new ArrayList<>(1);
    final CompletableFuture<Cancellable> watch = new CompletableFuture<>();
  }

  /** In the order of their first subscriptions, which a seed replays. */
  private final List<Audience> audiences = new CopyOnWriteArrayList<>();

  /** Guarded by this. */
  private final Map<ActorRef<?>, Subscription> subscriptions = new HashMap<>();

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
    Set<ActorRef<?>> recipients = Set.of();
    for (Audience audience : audiences) {
      if (audience.type.isInstance(event)) {
        recipients = recipients.isEmpty() ? audience.current : union(recipients, audience.current);
      }
    }
    recipients.forEach(subscriber -> subscriber.unsafeUpcast().tell(event));
    return !recipients.isEmpty();
  }

  private static Set<ActorRef<?>> union(Set<ActorRef<?>> some, Set<ActorRef<?>> more) {
    Set<ActorRef<?>> all = new LinkedHashSet<>(some);
    all.addAll(more);
    return all;
  }

  /** Returns the subscription if it is the subscriber's first. */
  private synchronized @Nullable Subscription add(ActorRef<?> subscriber, Class<?> type) {
    Subscription subscription =
        subscriptions.computeIfAbsent(subscriber, absent -> new Subscription());
    boolean first = subscription.audiences.isEmpty();
    Audience audience = audienceOf(type);
    if (audience.members.add(subscriber)) {
      audience.current = audience.members.snapshot();
      subscription.audiences.add(audience);
    }
    return first ? subscription : null;
  }

  private Audience audienceOf(Class<?> type) {
    for (Audience audience : audiences) {
      if (audience.type == type) {
        return audience;
      }
    }
    Audience added = new Audience(type);
    audiences.add(added);
    return added;
  }

  private synchronized @Nullable Subscription remove(ActorRef<?> subscriber) {
    Subscription removed = subscriptions.remove(subscriber);
    if (removed != null) {
      for (Audience audience : removed.audiences) {
        audience.members.remove(subscriber);
        audience.current = audience.members.snapshot();
        if (audience.members.isEmpty()) {
          audiences.remove(audience);
        }
      }
    }
    return removed;
  }

  private void unsubscribe(ActorRef<?> subscriber) {
    Subscription removed = remove(subscriber);
    if (removed != null) {
      removed.watch.thenAccept(Cancellable::cancel);
    }
  }
}
