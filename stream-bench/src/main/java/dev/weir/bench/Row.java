package dev.weir.bench;

import java.util.List;
import java.util.stream.Stream;

/**
 * One row of the table: a workload, the libraries that run it, and the ratio that Weir must reach.
 */
enum Row {
  CHAIN("chain", Runtime.version().feature() >= 25 ? 3 : 1.5, "Pekko Reactor RxJava"),
  CHAIN_FRESH("chain-fresh", 0, "Pekko Reactor RxJava"),
  ASYNC("async", 5, "Pekko Reactor RxJava"),
  CUSTOM("custom", 2, "Pekko"),
  MERGE_HUB("mergeHub", 3, "Pekko Reactor RxJava"),
  SHORT("short", 2, "Pekko Reactor RxJava"),
  START("start", 1, "Pekko Reactor RxJava"),
  IDLE("idle", 2, "Pekko"),
  MAP_ASYNC("mapAsync", 2, "Pekko Reactor RxJava"),
  MAP_ASYNC_POOL("mapAsync-pool", 0, "Pekko Reactor RxJava"),
  FLAT_MAP_CONCAT("flatMapConcat", 1, "Pekko Reactor RxJava"),
  ZIP("zip", 1, "Pekko Reactor RxJava"),
  GROUP_BY("groupBy", 1, "Pekko Reactor RxJava"),
  BROADCAST_HUB("broadcastHub", 3, "Pekko Reactor"),
  LINES("lines", 1, "Pekko JDK"),
  PING_PONG("actors-pingPong", 1.5, "Pekko"),
  FAN_IN("actors-fanIn", 1.5, "Pekko"),
  DELIVERY("delivery", 2, "Pekko"),
  DELIVERY_DURABLE("delivery-durable", 0, ""),
  PRODUCERS_100("producers-100", 0, ""),
  PRODUCERS_10000("producers-10000", 0, ""),
  CONSUMERS_100("consumers-100", 0, ""),
  CONSUMERS_10000("consumers-10000", 0, "");

  final String label;

  /** 0 for a row that is only reported. */
  final double mustReach;

  private final String peers;

  Row(String label, double mustReach, String peers) {
    this.label = label;
    this.mustReach = mustReach;
    this.peers = peers;
  }

  static Row labelled(String label) {
    return Stream.of(values())
        .filter(row -> row.label.equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "No row is called '"
                        + label
                        + "'; there are "
                        + Stream.of(values()).map(row -> row.label).toList()));
  }

  /** Weir, and then its peers. */
  List<String> libraries() {
    return List.of(("Weir " + peers).split(" ", 0));
  }

  String unit() {
    return switch (this) {
      case SHORT -> "ns per stream";
      case START -> "ms";
      case IDLE -> "bytes";
      case LINES -> "ns per line";
      case PING_PONG -> "ns per round trip";
      case FAN_IN, DELIVERY, DELIVERY_DURABLE -> "ns per message";
      default -> "ns per element";
    };
  }
}
