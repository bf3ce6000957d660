package dev.weir.bench;

import java.util.List;
import java.util.stream.Stream;

/** What can be measured: a workload, the libraries that run it, and for how long. */
enum Row {
  CHAIN("chain", Effort.FOUR_FORKS, "Pekko Reactor RxJava"),
  CHAIN_FRESH("chain-fresh", Effort.USUAL, "Pekko Reactor RxJava"),
  ASYNC("async", Effort.LONG_WARM_UP, "Pekko Reactor RxJava"),
  CUSTOM("custom", Effort.FOUR_FORKS, "Pekko"),
  MERGE_HUB("mergeHub", Effort.LONG_WARM_UP, "Pekko Reactor RxJava"),
  SHORT("short", Effort.LONG_WARM_UP, "Pekko Reactor RxJava"),
  START("start", Effort.WHOLE_JVMS, "Pekko Reactor RxJava"),
  IDLE("idle", Effort.SHORT_WARM_UP, "Pekko Reactor RxJava"),
  MAP_ASYNC("mapAsync", Effort.USUAL, "Pekko Reactor RxJava"),
  FLAT_MAP_CONCAT("flatMapConcat", Effort.LONG_WARM_UP, "Pekko Reactor RxJava"),
  ZIP("zip", Effort.FOUR_FORKS, "Pekko Reactor RxJava"),
  GROUP_BY("groupBy", Effort.FOUR_FORKS, "Pekko Reactor RxJava"),
  BROADCAST_HUB("broadcastHub", Effort.FOUR_FORKS, "Pekko Reactor RxJava"),
  LINES("lines", Effort.SHORT_WARM_UP, "Pekko JDK"),
  END_TO_END("endToEnd", Effort.LONG_WARM_UP, "Pekko Reactor RxJava"),
  LATENCY("latency", Effort.SHORT_WARM_UP, "Pekko Reactor RxJava"),
  LATENCY_SPARSE("latency-sparse", Effort.SHORT_WARM_UP, "Pekko Reactor RxJava"),
  PING_PONG("actors-pingPong", Effort.USUAL, "Pekko"),
  FAN_IN("actors-fanIn", Effort.TWO_FORKS, "Pekko"),
  DELIVERY("delivery", Effort.USUAL, "Pekko"),
  DELIVERY_DURABLE("delivery-durable"),
  CHAIN_LONG("chain-long"),
  ASYNC_LONG("async-long"),
  MAPS_10("maps-10"),
  MAPS_100("maps-100"),
  CUSTOM_100("custom-100"),
  PRODUCERS_100("producers-100"),
  PRODUCERS_1000("producers-1000"),
  PRODUCERS_10000("producers-10000"),
  CONSUMERS_100("consumers-100"),
  CONSUMERS_1000("consumers-1000"),
  CONSUMERS_10000("consumers-10000"),
  CHAIN_METERED("chain-metered"),
  ASYNC_METERED("async-metered"),
  CUSTOM_METERED("custom-metered"),
  MAP_ASYNC_METERED("mapAsync-metered"),
  WORDS("words", Group.EVERYDAY, "Pekko Reactor RxJava"),
  WITHIN("within", Group.EVERYDAY, "Pekko Reactor RxJava"),
  TIMEOUT("timeout", Group.EVERYDAY, "Pekko Reactor RxJava"),
  BUFFER("buffer", Group.EVERYDAY, "Pekko Reactor RxJava"),
  MERGE("merge", Group.EVERYDAY, "Pekko Reactor RxJava"),
  CONCAT("concat", Group.EVERYDAY, "Pekko Reactor RxJava"),
  ZIP_MAPPED("zipMapped", Group.EVERYDAY, "Pekko Reactor RxJava"),
  ALSO_TO("alsoTo", Group.EVERYDAY, "Pekko Reactor RxJava"),
  DIAMOND("diamond", Group.EVERYDAY, "Pekko Reactor RxJava"),
  FLAT_MERGE("flatMerge", Group.EVERYDAY, "Pekko Reactor RxJava"),
  FLAT_SINGLE("flatSingle", Group.EVERYDAY, "Pekko Reactor RxJava"),
  FALLBACK("fallback", Group.EVERYDAY, "Pekko Reactor RxJava"),
  SWITCH("switch", Group.EVERYDAY, "Pekko Reactor RxJava"),
  WINDOW("window", Group.EVERYDAY, "Pekko Reactor"),
  PER_KEY("perKey", Group.EVERYDAY, "Pekko Reactor RxJava"),
  RESTART("restart", Group.EVERYDAY, "Pekko"),
  BRIDGE("bridge", Group.EVERYDAY, "Pekko Reactor RxJava"),
  QUEUE("queue", Group.EVERYDAY, "Pekko Reactor"),
  POOL("pool", Group.HANDOFFS, "Pekko Reactor RxJava"),
  CALL("call", Group.HANDOFFS, "Pekko Reactor RxJava"),
  IMPORT("import", Group.PIPELINES, "Pekko Reactor RxJava"),
  LEDGER("ledger", Group.PIPELINES, "Pekko Reactor RxJava"),
  SHOPS("shops", Group.PIPELINES, "Pekko Reactor RxJava"),
  RECONCILE("reconcile", Group.PIPELINES, "Pekko Reactor RxJava"),
  DISPATCH("dispatch", Group.PIPELINES, "Pekko Reactor RxJava"),
  DASHBOARD("dashboard", Group.PIPELINES, "Pekko Reactor RxJava"),
  PAGING("paging", Group.PIPELINES, "Pekko Reactor RxJava"),
  CUSTOMERS("customers", Group.PIPELINES, "Pekko Reactor RxJava"),
  INVOICES("invoices", Group.PIPELINES, "Pekko Reactor RxJava"),
  PICKING("picking", Group.PIPELINES, "Pekko Reactor RxJava");

  /** JMH's forks, and the iterations of each. */
  enum Effort {
    USUAL(1, 4, 3),
    /** For a row on which a peer differs much from one JVM to the next. */
    TWO_FORKS(2, 4, 3),
    /** For a row near its target, which one slow spell of the machine must not decide. */
    FOUR_FORKS(4, 4, 3),
    /** As many forks, for a row that also gives the JIT much to compile. */
    LONG_WARM_UP(4, 10, 3),
    /** For a row whose single run is long. */
    SHORT_WARM_UP(1, 1, 3),
    /** An iteration has time for one or two, and only the page cache needs warming. */
    WHOLE_JVMS(4, 1, 3),
    QUICK(1, 3, 3);

    final int forks;
    final int warmUps;
    final int measurements;

    Effort(int forks, int warmUps, int measurements) {
      this.forks = forks;
      this.warmUps = warmUps;
      this.measurements = measurements;
    }
  }

  final String label;
  final Group group;
  final Effort effort;
  private final String peers;

  Row(String label) {
    this(label, Effort.USUAL, "");
  }

  Row(String label, Effort effort, String peers) {
    this(label, Group.EXISTING, effort, peers);
  }

  Row(String label, Group group, String peers) {
    this(label, group, Effort.USUAL, peers);
  }

  Row(String label, Group group, Effort effort, String peers) {
    this.label = label;
    this.group = group;
    this.effort = effort;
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

  /** Weir, its peers, and then what is shown outside the ratio. */
  List<String> libraries() {
    return Stream.of(List.of(Library.WEIR), peers(), extras()).flatMap(List::stream).toList();
  }

  List<String> peers() {
    return peers.isEmpty() ? List.of() : List.of(peers.split(" ", 0));
  }

  private List<String> extras() {
    return switch (this) {
      case ASYNC -> List.of(Library.DISRUPTOR);
      case POOL, CALL -> List.of(Library.OPT_IN);
      default -> List.of();
    };
  }

  boolean isMetered() {
    return label.endsWith("-metered");
  }

  Class<?> benchmark() {
    return switch (this) {
      case START -> StartBenchmark.class;
      case IDLE -> IdleBenchmark.class;
      case LATENCY, LATENCY_SPARSE -> LatencyBenchmark.class;
      default -> TimeBenchmark.class;
    };
  }

  List<Metric> metrics() {
    return switch (this) {
      case START -> List.of(Metric.WALL_TIME);
      case IDLE -> List.of(Metric.KEPT, Metric.CPU);
      case LATENCY ->
          List.of(Metric.BOUNDARY_P50, Metric.BOUNDARY_P99, Metric.ENTRY_P50, Metric.ENTRY_P99);
      case LATENCY_SPARSE -> List.of(Metric.BOUNDARY_P50);
      default -> List.of(Metric.TIME, Metric.ALLOCATED);
    };
  }

  /** What {@link Workload#units()} counts. */
  String unitOfWork() {
    return switch (this) {
      case SHORT, CALL -> "stream";
      case WORDS -> "word";
      case SWITCH -> "outer element";
      case LINES, END_TO_END -> "line";
      case PING_PONG -> "round trip";
      case FAN_IN, DELIVERY, DELIVERY_DURABLE -> "message";
      case CONSUMERS_100, CONSUMERS_1000, CONSUMERS_10000 -> "delivery";
      default -> group == Group.PIPELINES ? "order" : "element";
    };
  }
}
