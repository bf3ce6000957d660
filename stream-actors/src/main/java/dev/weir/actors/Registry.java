package dev.weir.actors;

import dev.weir.runtime.ActorRef;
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

  private final ActorContext<Receptionist.Command> context;
  private final Index services = new Index();
  private final Index subscribers = new Index();

  private Registry(ActorContext<Receptionist.Command> context) {
    this.context = context;
  }

  static Behavior<Receptionist.Command> create() {
    Behavior<Receptionist.Command> behavior =
        Behaviors.setup(
            context -> {
              Registry registry = new Registry(context);
              return Behaviors.receiveMessageWithSame(
                  command -> ((Request) command).action.accept(registry));
            });
    // One user's faulty ref must not cost everybody their registrations.
    return Behaviors.supervise(behavior).onFailure(SupervisorStrategy.resume());
  }

  void register(ServiceKey<?> key, ActorRef<?> service) {
    if (services.add(key, service)) {
      watch(service);
      announce(key);
    }
  }

  void deregister(ServiceKey<?> key, ActorRef<?> service) {
    if (services.remove(key, service)) {
      if (!services.has(service) && !subscribers.has(service)) {
        context.unwatch(service);
      }
      announce(key);
    }
  }

  void subscribe(ServiceKey<?> key, ActorRef<? super Receptionist.Listing> subscriber) {
    subscribers.add(key, subscriber);
    watch(subscriber);
    subscriber.tell(listing(key));
  }

  Receptionist.Listing listing(ServiceKey<?> key) {
    return new Receptionist.Listing(key, services.refsOf(key));
  }

  private void watch(ActorRef<?> ref) {
    context.watchWith(ref, new Request(registry -> forget(ref)));
  }

  private void forget(ActorRef<?> stopped) {
    subscribers.keysOf(stopped).forEach(key -> subscribers.remove(key, stopped));
    services.keysOf(stopped).forEach(key -> deregister(key, stopped));
  }

  private void announce(ServiceKey<?> key) {
    Set<ActorRef<?>> audience = subscribers.refsOf(key);
    if (!audience.isEmpty()) {
      Receptionist.Listing listing = listing(key);
      audience.forEach(subscriber -> subscriber.unsafeUpcast().tell(listing));
    }
  }
}
