package dev.weir.actors;

import dev.weir.actors.internal.Peer;
import dev.weir.actors.internal.ServiceNews;
import dev.weir.runtime.ActorRef;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The receptionist's state. Only that actor may call. */
final class Registry {
  record Request(Consumer<Registry> action) implements Receptionist.Command {}

  /** Who is entered under which key, for one role. */
  private static final class Index {
    private final Map<ServiceKey<?>, RefSet> refs = new LinkedHashMap<>();
    private final Map<ActorRef<?>, Set<ServiceKey<?>>> keys = new LinkedHashMap<>();

    boolean add(ServiceKey<?> key, ActorRef<?> ref) {
      keys.computeIfAbsent(ref, absent -> new LinkedHashSet<>()).add(key);
      return refs.computeIfAbsent(key, absent -> new RefSet()).add(ref);
    }

    boolean remove(ServiceKey<?> key, ActorRef<?> ref) {
      RefSet entered = refs.get(key);
      if (entered == null || !entered.remove(ref)) {
        return false;
      }
      if (entered.isEmpty()) {
        refs.remove(key);
      }
      keys.computeIfPresent(ref, (same, own) -> own.remove(key) && own.isEmpty() ? null : own);
      return true;
    }

    Set<ActorRef<?>> refsOf(ServiceKey<?> key) {
      RefSet entered = refs.get(key);
      return entered == null ? Set.of() : entered.snapshot();
    }

    List<ServiceKey<?>> keysOf(ActorRef<?> ref) {
      return List.copyOf(keys.getOrDefault(ref, Set.of()));
    }

    boolean has(ActorRef<?> ref) {
      return keys.containsKey(ref);
    }
  }

  private final ActorContext<Object> context;
  private final Index services = new Index();
  private final Index subscribers = new Index();
  private final Peers peers;

  /** The keys that have subscribers, by the name that other nodes know. */
  private final Map<ServiceNews.Name, Set<ServiceKey<?>>> subscribed = new HashMap<>();

  private Registry(ActorContext<Object> context) {
    this.context = context;
    this.peers = new Peers(context.getSystem().log());
  }

  static Behavior<Receptionist.Command> create() {
    Behavior<Object> behavior =
        Behaviors.setup(context -> Behaviors.receiveMessageWithSame(new Registry(context)::take));
    // One user's faulty ref must not cost everybody their registrations.
    return Behaviors.supervise(behavior).onFailure(SupervisorStrategy.resume()).narrow();
  }

  private void take(Object message) {
    if (message instanceof Peer.Up up) {
      peers.onUp(up.peer(), services.refs);
    } else if (message instanceof Peer.Down down) {
      announceAll(peers.onDown(down.peer()));
    } else if (message instanceof Peer.Received received) {
      announceAll(peers.onNews(received.peer(), received.news()));
    } else if (message instanceof Peer.Joined joined) {
      context.getSystem().home.node = joined.node();
      announceAll(subscribed.keySet()); // Group routers hash their routees by it.
    } else {
      ((Request) message).action.accept(this);
    }
  }

  void register(ServiceKey<?> key, ActorRef<?> service) {
    if (services.add(key, service)) {
      watch(service);
      peers.onOwnChange(key, service, true);
      announce(key);
    }
  }

  void deregister(ServiceKey<?> key, ActorRef<?> service) {
    if (services.remove(key, service)) {
      if (!services.has(service) && !subscribers.has(service)) {
        context.unwatch(service);
      }
      peers.onOwnChange(key, service, false);
      announce(key);
    }
  }

  void subscribe(ServiceKey<?> key, ActorRef<? super Receptionist.Listing> subscriber) {
    subscribers.add(key, subscriber);
    subscribed.computeIfAbsent(Peers.nameOf(key), absent -> new LinkedHashSet<>(2)).add(key);
    watch(subscriber);
    subscriber.tell(listing(key));
  }

  Receptionist.Listing listing(ServiceKey<?> key) {
    return new Receptionist.Listing(key, services.refsOf(key), peers.servicesOf(key));
  }

  private void watch(ActorRef<?> ref) {
    context.watchWith(ref, new Request(registry -> forget(ref)));
  }

  private void forget(ActorRef<?> stopped) {
    subscribers.keysOf(stopped).forEach(key -> unsubscribe(key, stopped));
    services.keysOf(stopped).forEach(key -> deregister(key, stopped));
  }

  private void unsubscribe(ServiceKey<?> key, ActorRef<?> subscriber) {
    subscribers.remove(key, subscriber);
    if (!subscribers.refs.containsKey(key)) {
      subscribed.computeIfPresent(
          Peers.nameOf(key), (same, keys) -> keys.remove(key) && keys.isEmpty() ? null : keys);
    }
  }

  private void announceAll(Set<ServiceNews.Name> changed) {
    changed.forEach(name -> subscribed.getOrDefault(name, Set.of()).forEach(this::announce));
  }

  private void announce(ServiceKey<?> key) {
    Set<ActorRef<?>> audience = subscribers.refsOf(key);
    if (!audience.isEmpty()) {
      Receptionist.Listing listing = listing(key);
      audience.forEach(subscriber -> subscriber.unsafeUpcast().tell(listing));
    }
  }
}
