package dev.weir.monitor.internal.page;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.weir.monitor.internal.page.Traffic.Link;
import dev.weir.snapshot.StageSnapshot;
import dev.weir.snapshot.StreamSnapshot;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;

/**
 * A network as boxes and arrows. A thousand substreams, or like members of a hub, would fill the
 * screen, so stages share a box if they are called the same and are as far from a source.
 */
final class Drawing {
  private static final int MOST_BOXES = 150;

  /** The {@code frame} is the first of the streams that are alike. */
  record Box(StreamSnapshot frame, List<StageSnapshot> stages) {}

  /** From one position in {@link #boxes} to another. Two stages may be joined more than once. */
  record Arrow(int from, int to, int ordinal) {}

  private record StreamKind(Optional<String> name, Set<String> stages) {}

  private record StageKind(long frame, String description, int depth) {}

  private final List<Box> boxes = new ArrayList<>();
  private final Map<Long, Integer> positions = new HashMap<>();
  private final Map<Arrow, List<Link>> arrows = new LinkedHashMap<>();

  Drawing(Network network) {
    addBoxes(network);
    Map<List<Long>, Integer> joined = new HashMap<>();
    for (Link link : network.links()) {
      Integer from = positions.get(link.from());
      Integer to = positions.get(link.to());
      if (from != null && to != null) {
        int ordinal = joined.merge(List.of(link.from(), link.to()), 1, Integer::sum);
        arrows.computeIfAbsent(new Arrow(from, to, ordinal), arrow -> new ArrayList<>()).add(link);
      }
    }
  }

  List<Box> boxes() {
    return boxes;
  }

  Map<Arrow, List<Link>> arrows() {
    return arrows;
  }

  /** That of the stage's box, or -1 if there was no room for it. */
  int positionOf(StageSnapshot stage) {
    return positions.getOrDefault(stage.id(), -1);
  }

  private void addBoxes(Network network) {
    Map<Long, Integer> depths = depthsIn(network);
    Map<StreamKind, StreamSnapshot> frames = new HashMap<>();
    Map<StageKind, Integer> byKind = new HashMap<>();
    for (StreamSnapshot stream : network.streams()) {
      Set<String> stages = stream.stages().stream().map(StageSnapshot::describe).collect(toSet());
      StreamSnapshot frame =
          frames.computeIfAbsent(new StreamKind(stream.name(), stages), kind -> stream);
      for (StageSnapshot stage : stream.stages()) {
        int depth = Objects.requireNonNull(depths.get(stage.id()));
        StageKind kind = new StageKind(frame.id(), stage.describe(), depth);
        if (boxes.size() < MOST_BOXES && byKind.putIfAbsent(kind, boxes.size()) == null) {
          boxes.add(new Box(frame, new ArrayList<>()));
        }
        Integer position = byKind.get(kind);
        if (position != null) {
          boxes.get(position).stages.add(stage);
          positions.put(stage.id(), position);
        }
      }
    }
  }

  /** For each stage's id, the fewest links from a source or, in a closed cycle, from its first. */
  private static Map<Long, Integer> depthsIn(Network network) {
    Map<Long, List<Link>> outOf = network.links().stream().collect(groupingBy(Link::from));
    Set<Long> fed = network.links().stream().map(Link::to).collect(toSet());
    List<Long> all = network.stages().stream().map(StageSnapshot::id).toList();
    Map<Long, Integer> depths = new HashMap<>();
    spread(all.stream().filter(id -> !fed.contains(id)).toList(), outOf, depths);
    for (long id : all) {
      if (!depths.containsKey(id)) {
        spread(List.of(id), outOf, depths);
      }
    }
    return depths;
  }

  private static void spread(
      List<Long> starts, Map<Long, List<Link>> outOf, Map<Long, Integer> depths) {
    starts.forEach(id -> depths.put(id, 0));
    Queue<Long> reached = new ArrayDeque<>(starts);
    for (Long id = reached.poll(); id != null; id = reached.poll()) {
      int next = Objects.requireNonNull(depths.get(id)) + 1;
      for (Link link : outOf.getOrDefault(id, List.of())) {
        if (depths.putIfAbsent(link.to(), next) == null) {
          reached.add(link.to());
        }
      }
    }
  }
}
