package dev.weir.monitor.internal.page;

import static java.util.stream.Collectors.groupingBy;

import dev.weir.snapshot.ConnectionSnapshot;
import dev.weir.snapshot.Snapshot;
import dev.weir.snapshot.StageSnapshot;
import java.time.Duration;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** A snapshot, and what went on in the seconds before it. */
final class Traffic {
  /**
   * A connection.
   *
   * @param rate in elements a second, if it was measured
   * @param pressure the share of the time for which it had no demand, from 0 to 1. If that was not
   *     measured, 0 or 1 by how it is now.
   */
  record Link(ConnectionSnapshot connection, OptionalDouble rate, double pressure) {
    long from() {
      return connection.from();
    }

    long to() {
      return connection.to();
    }
  }

  private final Snapshot snapshot;
  private final List<Reading> readings;
  private final List<Link> links = new ArrayList<>();

  /** The readings are in the order of time, and the last is of {@code snapshot}. */
  Traffic(Snapshot snapshot, List<Reading> readings) {
    this.snapshot = snapshot;
    this.readings = readings;
    IdentityHashMap<ConnectionSnapshot, Reading.Route> routes = new IdentityHashMap<>();
    readings.get(readings.size() - 1).connections().forEach((route, now) -> routes.put(now, route));
    for (ConnectionSnapshot connection : snapshot.connections()) {
      Reading.Route route = routes.get(connection);
      links.add(route == null ? estimate(connection) : measure(connection, route));
    }
    Map<Long, List<Link>> into = links.stream().collect(groupingBy(Link::to));
    Map<Long, List<Link>> outOf = links.stream().collect(groupingBy(Link::from));
    links.replaceAll(
        link -> link.connection.buffer().isPresent() ? asMember(link, into, outOf) : link);
  }

  /** A hub's lane has no meter. But its member only passes elements on, so its figures will do. */
  private static Link asMember(Link lane, Map<Long, List<Link>> into, Map<Long, List<Link>> outOf) {
    for (long end : List.of(lane.to(), lane.from())) {
      List<Link> inlets = into.getOrDefault(end, List.of());
      List<Link> outlets = outOf.getOrDefault(end, List.of());
      if (inlets.size() == 1 && outlets.size() == 1) {
        Link beyond = inlets.get(0) == lane ? outlets.get(0) : inlets.get(0);
        if (beyond.rate.isPresent()) {
          return new Link(lane.connection, beyond.rate, beyond.pressure);
        }
      }
    }
    return lane;
  }

  Snapshot snapshot() {
    return snapshot;
  }

  List<Link> links() {
    return links;
  }

  /** The share of the time for which the stage's own code ran. */
  double busy(StageSnapshot stage) {
    int looks = 0;
    int running = 0;
    for (Reading reading : readings) {
      looks += reading.looks();
      running += reading.seenRunning().getOrDefault(stage.id(), 0);
    }
    return (double) running / looks;
  }

  private Link measure(ConnectionSnapshot now, Reading.Route route) {
    for (Reading reading : readings) {
      ConnectionSnapshot then = reading.connections().get(route);
      double nanos = (double) (snapshot.nanoTime() - reading.nanoTime());
      if (then != null && nanos > 0) {
        long elements = now.elements().orElseThrow() - then.elements().orElseThrow();
        double pressure = (nanosWaited(now) - nanosWaited(then)) / nanos;
        return new Link(
            now, OptionalDouble.of(elements * 1e9 / nanos), Math.max(0, Math.min(1, pressure)));
      }
    }
    return estimate(now);
  }

  private static long nanosWaited(ConnectionSnapshot connection) {
    return connection.backpressured().orElse(Duration.ZERO).toNanos();
  }

  private static Link estimate(ConnectionSnapshot now) {
    boolean backpressured = now.state() == ConnectionSnapshot.State.BACKPRESSURED;
    return new Link(now, OptionalDouble.empty(), backpressured ? 1 : 0);
  }
}
