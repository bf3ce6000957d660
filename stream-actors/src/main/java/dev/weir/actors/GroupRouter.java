package dev.weir.actors;

import dev.weir.function.Function;

/** See {@link Routers#group}. Immutable. */
public final class GroupRouter<T> extends Behavior<T> {
  private static final int MOST_WAITING = 10_000;

  /** Tells the router's own listings from one that is only to be routed. */
  private record Members(Receptionist.Listing listing) {}

  private final ServiceKey<T> key;
  private final Routing<T> routing;

  GroupRouter(ServiceKey<T> key, Routing<T> routing) {
    this.key = key;
    this.routing = routing;
  }

  /** Routes to the routees in turn. */
  public GroupRouter<T> withRoundRobinRouting() {
    return new GroupRouter<>(key, Routing.roundRobin());
  }

  /** Routes each message to a routee that is picked at random. This is the default. */
  public GroupRouter<T> withRandomRouting() {
    return new GroupRouter<>(key, Routing.random());
  }

  /** As {@link PoolRouter#withConsistentHashingRouting}. */
  public GroupRouter<T> withConsistentHashingRouting(
      int virtualNodesFactor, Function<? super T, String> key) {
    return new GroupRouter<>(this.key, Routing.consistentHashing(virtualNodesFactor, key));
  }

  @Override
  boolean isDeferred() {
    return true;
  }

  @Override
  @SuppressWarnings("unchecked") // Everything but its own listings is a T.
  Behavior<T> unfold(ActorContext<T> context) {
    ActorContext<Object> own = (ActorContext<Object>) context;
    own.getSystem()
        .receptionist()
        .tell(
            Receptionist.subscribe(
                key, own.messageAdapter(Receptionist.Listing.class, Members::new)));
    Routees<T> routees = new Routees<>(context, routing);
    Behavior<Object> listed =
        Behaviors.receiveMessageWithSame(
            message -> {
              if (message instanceof Members members) {
                routees.set(members.listing.getServiceInstances(key));
              } else {
                routees.route((T) message);
              }
            });
    StashBuffer<Object> early = own.newStash(MOST_WAITING);
    return Behaviors.<Object>receiveMessage(
            message -> {
              if (message instanceof Members members) {
                routees.set(members.listing.getServiceInstances(key));
                return early.unstashAll(listed);
              }
              if (early.isFull()) {
                own.drop(message);
              } else {
                early.stash(message);
              }
              return Behaviors.same();
            })
        .narrow();
  }
}
