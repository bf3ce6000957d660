package dev.weir.actors;

import dev.weir.runtime.ActorRef;
import java.util.Collection;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One router's routees. The picker is made on demand, so a burst of changes costs no more than one.
 */
final class Routees<T> {
  private final ActorContext<T> context;
  private final Routing<T> routing;
  private final ToLongFunction<ActorRef<?>> nodeOf;
  private Collection<ActorRef<T>> members = List.of();
  private Routing.@Nullable Picker<T> picker;
  private long routed;

  Routees(ActorContext<T> context, Routing<T> routing, ToLongFunction<ActorRef<?>> nodeOf) {
    this.nodeOf = nodeOf;
    this.context = context;
    this.routing = routing;
  }

  /** Also to be called when the collection has changed. */
  void set(Collection<ActorRef<T>> current) {
    members = current;
    picker = null;
  }

  void route(T message) throws Exception {
    if (members.isEmpty()) {
      context.drop(message);
      return;
    }
    if (picker == null) {
      picker = routing.among(List.copyOf(members), context.getSystem().random(), nodeOf);
    }
    context.forward(message, picker.pick(message, routed++));
  }
}
