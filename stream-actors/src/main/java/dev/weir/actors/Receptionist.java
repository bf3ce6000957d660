package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.runtime.ActorRef;
import java.util.Set;

/**
 * The messages for {@link ActorSystem#receptionist}, which knows the actors that offer each {@link
 * ServiceKey}. It forgets a service or a subscriber that stops.
 */
public final class Receptionist {
  private Receptionist() {}

  /** Anything that the receptionist takes. */
  public sealed interface Command permits Registry.Request {}

  /** Adds a service. Adding it twice changes nothing. */
  public static <T> Command register(ServiceKey<T> key, ActorRef<? super T> service) {
    Registered entry = new Registered(key, service);
    return new Registry.Request(registry -> registry.register(entry.key, entry.service));
  }

  /** As {@link #register(ServiceKey, ActorRef)}, with a confirmation. */
  public static <T> Command register(
      ServiceKey<T> key, ActorRef<? super T> service, ActorRef<? super Registered> replyTo) {
    return confirmed(register(key, service), replyTo, new Registered(key, service));
  }

  /** Withdraws {@code service} from those that offer {@code key}. */
  public static <T> Command deregister(ServiceKey<T> key, ActorRef<? super T> service) {
    Deregistered entry = new Deregistered(key, service);
    return new Registry.Request(registry -> registry.deregister(entry.key, entry.service));
  }

  /** As {@link #deregister(ServiceKey, ActorRef)}, with a confirmation. */
  public static <T> Command deregister(
      ServiceKey<T> key, ActorRef<? super T> service, ActorRef<? super Deregistered> replyTo) {
    return confirmed(deregister(key, service), replyTo, new Deregistered(key, service));
  }

  /** Asks for the present listing, once. */
  public static Command find(ServiceKey<?> key, ActorRef<? super Listing> replyTo) {
    Check.notNull(key, "key");
    Check.notNull(replyTo, "replyTo");
    return new Registry.Request(registry -> replyTo.tell(registry.listing(key)));
  }

  /** Asks for the present listing, and for a new one after each change. */
  public static Command subscribe(ServiceKey<?> key, ActorRef<? super Listing> subscriber) {
    Check.notNull(key, "key");
    Check.notNull(subscriber, "subscriber");
    return new Registry.Request(registry -> registry.subscribe(key, subscriber));
  }

  private static <R> Command confirmed(Command command, ActorRef<? super R> replyTo, R reply) {
    Check.notNull(replyTo, "replyTo");
    return new Registry.Request(
        ((Registry.Request) command).action().andThen(registry -> replyTo.tell(reply)));
  }

  private static void requireKey(ServiceKey<?> key, ServiceKey<?> expected) {
    if (!key.equals(expected)) {
      throw new IllegalArgumentException("This answer is for " + key + ", not for " + expected);
    }
  }

  /** Confirms a registration. */
  public record Registered(ServiceKey<?> key, ActorRef<?> service) {
    /** Refuses a null key or service. */
    public Registered {
      Check.notNull(key, "key");
      Check.notNull(service, "service");
    }

    /** The key that the service was registered under. */
    public ServiceKey<?> getKey() {
      return key;
    }

    /** Whether this is about the key {@code other}. */
    public boolean isForKey(ServiceKey<?> other) {
      return key.equals(other);
    }

    /**
     * The service, with its type.
     *
     * @throws IllegalArgumentException if this is for another key
     */
    public <T> ActorRef<T> getServiceInstance(ServiceKey<T> expected) {
      requireKey(key, expected);
      return service.unsafeUpcast();
    }
  }

  /** Confirms that a service is not registered. */
  public record Deregistered(ServiceKey<?> key, ActorRef<?> service) {
    /** Refuses a null key or service. */
    public Deregistered {
      Check.notNull(key, "key");
      Check.notNull(service, "service");
    }

    /** The key that the service was withdrawn from. */
    public ServiceKey<?> getKey() {
      return key;
    }

    /** Whether this is about the key {@code other}. */
    public boolean isForKey(ServiceKey<?> other) {
      return key.equals(other);
    }

    /**
     * The service, with its type.
     *
     * @throws IllegalArgumentException if this is for another key
     */
    public <T> ActorRef<T> getServiceInstance(ServiceKey<T> expected) {
      requireKey(key, expected);
      return service.unsafeUpcast();
    }
  }

  /** The actors that offer one service. Immutable. */
  public static final class Listing {
    private final ServiceKey<?> key;
    private final Set<ActorRef<?>> services;

    Listing(ServiceKey<?> key, Set<ActorRef<?>> services) {
      this.key = key;
      this.services = services;
    }

    /** The key whose services are listed. */
    public ServiceKey<?> getKey() {
      return key;
    }

    /** Whether this lists the services of the key {@code other}. */
    public boolean isForKey(ServiceKey<?> other) {
      return key.equals(other);
    }

    /**
     * The actors, in the order of their registration.
     *
     * @throws IllegalArgumentException if this listing is for another key
     */
    @SuppressWarnings("unchecked") // They were registered under an equal key, and a ref only takes.
    public <T> Set<ActorRef<T>> getServiceInstances(ServiceKey<T> expected) {
      requireKey(key, expected);
      return (Set<ActorRef<T>>) (Set<?>) services;
    }

    @Override
    public String toString() {
      return "Listing[" + key + ", " + services + "]";
    }
  }
}
