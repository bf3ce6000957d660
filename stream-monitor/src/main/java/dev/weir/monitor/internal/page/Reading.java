package dev.weir.monitor.internal.page;

import dev.weir.snapshot.ConnectionSnapshot;
import dev.weir.snapshot.Snapshot;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * The metered connections at one moment.
 *
 * @param seenRunning for a stage's id, in how many of the {@code looks} since the last reading it
 *     was running
 */
record Reading(
    long nanoTime,
    Map<Route, ConnectionSnapshot> connections,
    int looks,
    Map<Long, Integer> seenRunning) {

  /** Stands for the id of a stage without a meter, such as a boundary, as that does not last. */
  private static final long UNMETERED = -1;

  /** What a connection is known by in every snapshot. Two stages may be joined more than once. */
  record Route(long from, long to, int ordinal) {}

  static Reading of(
      Snapshot snapshot, Set<Long> metered, int looks, Map<Long, Integer> seenRunning) {
    Map<Route, ConnectionSnapshot> connections = new HashMap<>();
    for (ConnectionSnapshot connection : snapshot.connections()) {
      long from = metered.contains(connection.from()) ? connection.from() : UNMETERED;
      long to = metered.contains(connection.to()) ? connection.to() : UNMETERED;
      if (connection.elements().isPresent() && (from != UNMETERED || to != UNMETERED)) {
        int ordinal = 0;
        while (connections.putIfAbsent(new Route(from, to, ordinal), connection) != null) {
          ordinal++;
        }
      }
    }
    return new Reading(snapshot.nanoTime(), connections, looks, seenRunning);
  }
}
