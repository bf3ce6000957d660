package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.function.Function;
import dev.weir.runtime.ActorRef;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.random.RandomGenerator;

/** How a router picks a routee. */
interface Routing<T> {
  /** Picks among one set of routees. */
  interface Picker<T> {
    /** {@code count} messages were routed before this one. */
    ActorRef<T> pick(T message, long count) throws Exception;
  }

  /**
   * The list is not empty, and does not change.
   *
   * @param nodeOf tells apart the routees of different nodes, whose paths may be equal
   */
  Picker<T> among(
      List<ActorRef<T>> routees, RandomGenerator random, ToLongFunction<ActorRef<?>> nodeOf);

  static <T> Routing<T> roundRobin() {
    return (routees, random, nodeOf) ->
        (message, count) -> routees.get((int) (count % routees.size()));
  }

  static <T> Routing<T> random() {
    return (routees, random, nodeOf) ->
        (message, count) -> routees.get(random.nextInt(routees.size()));
  }

  /** A key goes to the next routee on a ring, so only a leaving routee's keys move. */
  static <T> Routing<T> consistentHashing(int virtualNodesFactor, Function<? super T, String> key) {
    Check.atLeast(1, virtualNodesFactor, "virtualNodesFactor");
    Check.notNull(key, "key");
    return (routees, random, nodeOf) -> {
      NavigableMap<Long, ActorRef<T>> ring = new TreeMap<>();
      for (ActorRef<T> routee : routees) {
        long path = routee.path().toString().hashCode();
        long base = (path << 32) + nodeOf.applyAsLong(routee);
        for (int node = 0; node < virtualNodesFactor; node++) {
          ring.put(scatter(base + node), routee);
        }
      }
      return (message, count) -> {
        long place = scatter(Check.notNull(key.apply(message), "A message's key").hashCode());
        Map.Entry<Long, ActorRef<T>> next = ring.ceilingEntry(place);
        return (next == null ? ring.firstEntry() : next).getValue();
      };
    };
  }

  /** Similar strings have neighbouring hash codes, which would share one stretch of the ring. */
  private static long scatter(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
