package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.function.Function;
import dev.weir.function.Predicate;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Terminated;
import java.util.LinkedHashSet;
import java.util.Set;

/** See {@link Routers#pool}. Immutable. */
public final class PoolRouter<T> extends Behavior<T> {
  private final int size;
  private final Behavior<T> routee;
  private final Props props;
  private final Routing<T> routing;
  private final Predicate<? super T> broadcast;

  PoolRouter(
      int size,
      Behavior<T> routee,
      Props props,
      Routing<T> routing,
      Predicate<? super T> broadcast) {
    this.size = Check.atLeast(1, size, "size");
    this.routee = routee;
    this.props = Check.notNull(props, "props");
    this.routing = routing;
    this.broadcast = Check.notNull(broadcast, "predicate");
  }

  /** Spawns this many routees. */
  public PoolRouter<T> withPoolSize(int size) {
    return new PoolRouter<>(size, routee, props, routing, broadcast);
  }

  /** Spawns each routee with these props. */
  public PoolRouter<T> withRouteeProps(Props props) {
    return new PoolRouter<>(size, routee, props, routing, broadcast);
  }

  /** Sends the messages that satisfy the predicate to every routee. */
  public PoolRouter<T> withBroadcastPredicate(Predicate<? super T> predicate) {
    return new PoolRouter<>(size, routee, props, routing, predicate);
  }

  /** Routes to the routees in turn. This is the default. */
  public PoolRouter<T> withRoundRobinRouting() {
    return with(Routing.roundRobin());
  }

  /** Routes each message to a routee that is picked at random. */
  public PoolRouter<T> withRandomRouting() {
    return with(Routing.random());
  }

  /**
   * Sends messages with equal keys to one routee, for as long as the routees stay the same.
   *
   * @param virtualNodesFactor how many places each routee has on the hash ring; more spread the
   *     keys more evenly
   */
  public PoolRouter<T> withConsistentHashingRouting(
      int virtualNodesFactor, Function<? super T, String> key) {
    return with(Routing.consistentHashing(virtualNodesFactor, key));
  }

  private PoolRouter<T> with(Routing<T> other) {
    return new PoolRouter<>(size, routee, props, other, broadcast);
  }

  @Override
  boolean isDeferred() {
    return true;
  }

  @Override
  Behavior<T> unfold(ActorContext<T> context) {
    Set<ActorRef<T>> children = new LinkedHashSet<>();
    for (int i = 0; i < size; i++) {
      ActorRef<T> child = context.spawnAnonymous(routee, props);
      context.watch(child);
      children.add(child);
    }
    Routees<T> routees = new Routees<>(context, routing);
    routees.set(children);
    return ReceiveBuilder.<T>create()
        .onAnyMessage(
            message -> {
              if (broadcast.test(message)) {
                children.forEach(child -> context.forward(message, child));
              } else {
                routees.route(message);
              }
              return Behaviors.same();
            })
        .onSignal(
            Terminated.class,
            terminated -> {
              children.remove(terminated.ref().<T>unsafeUpcast());
              routees.set(children);
              return children.isEmpty() ? Behaviors.stopped() : Behaviors.same();
            })
        .build();
  }
}
