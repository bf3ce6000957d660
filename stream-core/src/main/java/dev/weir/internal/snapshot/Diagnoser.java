package dev.weir.internal.snapshot;

import dev.weir.internal.snapshot.WaitGraph.Vertex;
import dev.weir.internal.snapshot.WaitGraph.Wait;
import dev.weir.snapshot.Diagnosis;
import dev.weir.snapshot.Diagnosis.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the waits to where they end. That is at one stage, which is then to blame, or in a cycle
 * with no way out: a deadlock, unless something outside can move one of its stages.
 */
final class Diagnoser {
  private static final int MOST_REASONS = 4;

  /** A cause, and the wait that leads to it from another stream. */
  private record Reason(Cause cause, @Nullable Vertex waiter, @Nullable Wait way) {
    Stream<String> lines() {
      return waiter == null || way == null
          ? cause.lines().stream()
          : Stream.concat(Stream.of(Cause.intoOtherStream(waiter, way)), cause.lines().stream());
    }
  }

  private record Finding(
      Kind kind, List<String> lines, List<Long> stages, List<StackTraceElement> stack)
      implements Diagnosis {}

  private final WaitGraph graph;
  private final IdentityHashMap<IslandView, Cause> busyIslands = new IdentityHashMap<>();

  /** For each component its worst few, so that a hub with many members costs no more than them. */
  private final List<List<Reason>> reasons = new ArrayList<>();

  Diagnoser(WaitGraph graph) {
    this.graph = graph;
    graph.components.forEach(component -> reasons.add(reasonsOf(component)));
  }

  Diagnosis diagnose(List<StageView> stream) {
    List<Reason> found = new ArrayList<>();
    stream.forEach(stage -> found.addAll(reasons.get(graph.vertex(stage.id()).component)));
    List<Reason> worst = worst(found);
    Kind kind = worst.get(0).cause.kind();
    if (kind.compareTo(Kind.BLOCKED) < 0
        && stream.stream().anyMatch(stage -> stage.home().motion() == IslandView.Motion.MOVING)) {
      return new Finding(Kind.MOVING, List.of(), List.of(), List.of());
    }
    List<Reason> told = worst.subList(0, Math.min(worst.size(), MOST_REASONS));
    List<String> lines = new ArrayList<>();
    told.stream().flatMap(Reason::lines).forEach(lines::add);
    if (told.size() < worst.size()) {
      lines.add("There are more reasons.");
    }
    stream.stream()
        .filter(stage -> stage.heldFailure().isPresent())
        .limit(MOST_REASONS)
        .map(Cause::heldFailure)
        .forEach(lines::add);
    List<Long> blamed =
        told.stream()
            .map(Reason::cause)
            .filter(cause -> cause.kind() == kind)
            .flatMap(cause -> cause.stages().stream())
            .toList();
    return new Finding(kind, List.copyOf(lines), blamed, stackIn(told));
  }

  private static List<StackTraceElement> stackIn(List<Reason> reasons) {
    return reasons.stream()
        .map(reason -> reason.cause.stack())
        .filter(stack -> !stack.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private List<Reason> reasonsOf(List<Vertex> component) {
    Vertex first = component.get(0);
    if (!first.isStill()) {
      return List.of(own(busyIslands.computeIfAbsent(first.stage.home(), this::causeOfBusy)));
    }
    if (first.waits.isEmpty()) {
      return List.of(own(Cause.ofLoneStage(first)));
    }
    List<Reason> found = new ArrayList<>();
    for (Vertex vertex : component) {
      if (vertex.stage.waitsOutside() && !vertex.isBackpressured()) {
        found.add(own(Cause.ofOutsideWait(vertex.stage)));
      }
      for (Wait wait : vertex.waits) {
        if (wait.on().component != vertex.component) {
          for (Reason reason : reasons.get(wait.on().component)) {
            found.add(
                wait.leavesTheStream() && reason.way == null
                    ? new Reason(reason.cause, vertex, wait)
                    : reason);
          }
        }
      }
    }
    return found.isEmpty() ? List.of(own(causeOfCycle(component))) : worst(found);
  }

  private Cause causeOfBusy(IslandView island) {
    return Cause.ofBusy(island, graph.stagesOn(island));
  }

  private static Cause causeOfCycle(List<Vertex> cycle) {
    return cycle.stream()
        .map(vertex -> vertex.stage)
        .filter(stage -> stage.mayBeWoken() || stage.waitsOutside())
        .findFirst()
        .map(Cause::ofOutsideWait)
        .orElseGet(() -> Cause.ofDeadlock(cycle));
  }

  private static Reason own(Cause cause) {
    return new Reason(cause, null, null);
  }

  /** One more than is told, to know whether there are more. */
  private static List<Reason> worst(List<Reason> found) {
    found.sort(Comparator.comparing(reason -> reason.cause.kind(), Comparator.reverseOrder()));
    Set<Cause> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Reason> worst = new ArrayList<>();
    for (Reason reason : found) {
      if (worst.size() <= MOST_REASONS && seen.add(reason.cause)) {
        worst.add(reason);
      }
    }
    return worst;
  }
}
