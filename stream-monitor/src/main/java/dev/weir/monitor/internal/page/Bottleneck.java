package dev.weir.monitor.internal.page;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;

import dev.weir.monitor.internal.page.Traffic.Link;
import dev.weir.snapshot.Diagnosis.Kind;
import dev.weir.snapshot.StageSnapshot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The stage that sets the pace of a network: by keeping its thread busy, or by making its upstream
 * wait while its downstream does not make it wait.
 *
 * @param share of the time, for which it does so
 */
record Bottleneck(StageSnapshot stage, double share, String reason) {
  private static final double LEAST_SHARE = 0.5;

  /** An island that works this much is the limit, wherever the waits in it seem to end. */
  private static final double SATURATED = 0.8;

  /** Empty if the streams keep up with their sources, or are deadlocked. */
  static Optional<Bottleneck> of(Network network, Traffic traffic) {
    if (network.state() == Kind.DEADLOCKED) {
      return Optional.empty();
    }
    Optional<Bottleneck> working = strongest(byWork(network, traffic));
    Optional<Bottleneck> waitedFor = strongest(byBackpressure(network));
    if (working.isEmpty() || waitedFor.isEmpty()) {
      return working.or(() -> waitedFor);
    }
    // Fused stages call each other, so the waits for any of them end at the first of their island.
    boolean together = onOneIsland(working.get().stage, waitedFor.get().stage);
    return together || working.get().share >= SATURATED ? working : waitedFor;
  }

  private static Optional<Bottleneck> strongest(Stream<Bottleneck> candidates) {
    return candidates
        .filter(candidate -> candidate.share >= LEAST_SHARE)
        .max(comparingDouble(Bottleneck::share));
  }

  private static boolean onOneIsland(StageSnapshot one, StageSnapshot other) {
    return one.streamId() == other.streamId() && one.island() == other.island();
  }

  private static Stream<Bottleneck> byWork(Network network, Traffic traffic) {
    return network.streams().stream()
        .flatMap(
            stream ->
                stream.stages().stream()
                    .collect(groupingBy(StageSnapshot::island))
                    .values()
                    .stream())
        .map(island -> ofIsland(island, traffic));
  }

  private static Bottleneck ofIsland(List<StageSnapshot> island, Traffic traffic) {
    StageSnapshot busiest = island.stream().max(comparingDouble(traffic::busy)).orElseThrow();
    double share = Math.min(1, island.stream().mapToDouble(traffic::busy).sum());
    return new Bottleneck(
        busiest,
        share,
        "Its code runs %s of the time, on an island that is busy %s of the time."
            .formatted(percent(traffic.busy(busiest)), percent(share)));
  }

  private static Stream<Bottleneck> byBackpressure(Network network) {
    // A stage that waits for any one inlet or outlet is held up itself.
    Map<Long, Double> before = new HashMap<>();
    Map<Long, Double> after = new HashMap<>();
    for (Link link : network.links()) {
      if (link.rate().isPresent()) {
        before.merge(link.to(), link.pressure(), Math::min);
      }
      after.merge(link.from(), link.pressure(), Math::max);
    }
    return network.stages().stream()
        .map(
            stage ->
                ofPressures(
                    stage,
                    before.getOrDefault(stage.id(), 0.0),
                    after.getOrDefault(stage.id(), 0.0)));
  }

  private static Bottleneck ofPressures(StageSnapshot stage, double before, double after) {
    return new Bottleneck(
        stage,
        before - after,
        "It backpressures its upstream %s of the time, and is itself backpressured %s of the time."
            .formatted(percent(before), percent(after)));
  }

  private static String percent(double share) {
    return Math.round(share * 100) + "%";
  }
}
