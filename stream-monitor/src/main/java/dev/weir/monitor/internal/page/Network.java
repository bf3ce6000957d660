package dev.weir.monitor.internal.page;

import dev.weir.monitor.internal.page.Traffic.Link;
import dev.weir.snapshot.Diagnosis.Kind;
import dev.weir.snapshot.Snapshot;
import dev.weir.snapshot.StageSnapshot;
import dev.weir.snapshot.StreamSnapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Streams that hubs join, oldest first. They hold each other up, so they are drawn together. */
record Network(List<StreamSnapshot> streams, List<Link> links) {
  /** Those that are stuck come first, and otherwise the oldest. */
  static List<Network> allIn(Traffic traffic) {
    Snapshot snapshot = traffic.snapshot();
    Map<Long, Long> parents = new HashMap<>();
    for (Link link : traffic.links()) {
      long sender = root(parents, snapshot.stage(link.from()).streamId());
      long receiver = root(parents, snapshot.stage(link.to()).streamId());
      if (sender != receiver) {
        parents.put(Math.max(sender, receiver), Math.min(sender, receiver));
      }
    }
    Map<Long, Network> byRoot = new LinkedHashMap<>();
    for (StreamSnapshot stream : snapshot.streams()) {
      byRoot
          .computeIfAbsent(
              root(parents, stream.id()), id -> new Network(new ArrayList<>(), new ArrayList<>()))
          .streams
          .add(stream);
    }
    for (Link link : traffic.links()) {
      long root = root(parents, snapshot.stage(link.from()).streamId());
      Objects.requireNonNull(byRoot.get(root)).links.add(link);
    }
    return byRoot.values().stream()
        .sorted(Comparator.comparing(network -> !isStuck(network.worst())))
        .toList();
  }

  private static long root(Map<Long, Long> parents, long stream) {
    long root = stream;
    while (parents.containsKey(root)) {
      root = parents.get(root);
    }
    return root;
  }

  static boolean isStuck(Kind kind) {
    return kind == Kind.BLOCKED || kind == Kind.DEADLOCKED;
  }

  List<StageSnapshot> stages() {
    return streams.stream().flatMap(stream -> stream.stages().stream()).toList();
  }

  Set<Long> stuckStages() {
    return streams.stream()
        .map(StreamSnapshot::diagnosis)
        .filter(diagnosis -> isStuck(diagnosis.kind()))
        .flatMap(diagnosis -> diagnosis.stages().stream())
        .collect(Collectors.toSet());
  }

  /** Whether nothing has entered or left {@code stage} for as long as that was measured. */
  boolean standsStill(StageSnapshot stage) {
    return links.stream()
        .filter(link -> link.from() == stage.id() || link.to() == stage.id())
        .allMatch(link -> link.rate().isPresent() && link.rate().getAsDouble() == 0);
  }

  /** A stream that moves is mostly waiting when a snapshot is taken, so the rates come first. */
  Kind state() {
    Kind worst = worst();
    boolean hasMoved = links.stream().anyMatch(link -> link.rate().orElse(0) > 0);
    return hasMoved && !isStuck(worst) ? Kind.MOVING : worst;
  }

  private Kind worst() {
    return streams.stream()
        .map(stream -> stream.diagnosis().kind())
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }
}
