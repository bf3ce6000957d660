package dev.weir.internal.snapshot;

import dev.weir.internal.blueprint.Diagram;
import dev.weir.snapshot.ConnectionSnapshot;
import dev.weir.snapshot.Fill;
import dev.weir.snapshot.Snapshot;
import dev.weir.snapshot.StageSnapshot;
import dev.weir.snapshot.StreamSnapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A snapshot. */
public final class SnapshotView implements Snapshot {
  private static final int MOST_EXPLAINED = 20;

  /** A stream that is yet to be diagnosed. */
  public record Stream(long id, Optional<String> name, List<StageView> stages, long activity) {}

  private final List<StreamView> streams = new ArrayList<>();
  private final Map<Long, StageView> stages = new HashMap<>();
  private final List<ConnectionSnapshot> connections;
  private final long nanoTime;

  public SnapshotView(
      List<Stream> running,
      List<ConnectionView> connections,
      List<ClaimView> claims,
      long nanoTime) {
    this.connections = List.copyOf(connections);
    this.nanoTime = nanoTime;
    List<StageView> all = running.stream().flatMap(stream -> stream.stages.stream()).toList();
    all.forEach(stage -> stages.put(stage.id(), stage));
    Diagnoser diagnoser = new Diagnoser(new WaitGraph(all, connections, claims));
    for (Stream stream : running) {
      streams.add(
          new StreamView(
              stream.id,
              stream.name,
              List.copyOf(stream.stages),
              diagnoser.diagnose(stream.stages),
              stream.activity));
    }
  }

  @Override
  public List<StreamSnapshot> streams() {
    return List.copyOf(streams);
  }

  @Override
  public List<ConnectionSnapshot> connections() {
    return connections;
  }

  @Override
  public StageView stage(long id) {
    StageView stage = stages.get(id);
    if (stage == null) {
      throw new IllegalArgumentException("This snapshot has no stage with the id " + id);
    }
    return stage;
  }

  @Override
  public long nanoTime() {
    return nanoTime;
  }

  @Override
  public String explain() {
    if (streams.isEmpty()) {
      return "No stream is running.";
    }
    int others = streams.size() - MOST_EXPLAINED;
    return streams.stream()
        .sorted(Comparator.comparing(each -> each.diagnosis().kind(), Comparator.reverseOrder()))
        .limit(MOST_EXPLAINED)
        .map(StreamView::explain)
        .collect(Collectors.joining("\n", "", others > 0 ? "\nAnd " + others + " more." : ""));
  }

  @Override
  public String toMermaid() {
    return diagram().toMermaid();
  }

  @Override
  public String toDot() {
    return diagram().toDot();
  }

  @Override
  public String toString() {
    return explain();
  }

  private Diagram diagram() {
    Diagram diagram = new Diagram();
    for (StreamView stream : streams) {
      diagram.startGroup(stream.title());
      for (StageSnapshot stage : stream.stages()) {
        List<String> lines = stage(stage.id()).label().lines();
        stage.buffer().ifPresent(fill -> lines.add("holds " + fill));
        stage.restarts().ifPresent(count -> lines.add(count + " restarts"));
        stage.waitsFor().ifPresent(what -> lines.add("waits for " + what));
        diagram.addBox(stage.id(), lines);
      }
    }
    for (ConnectionSnapshot connection : connections) {
      boolean backpressured = connection.state() == ConnectionSnapshot.State.BACKPRESSURED;
      String label =
          connection.buffer().map(Fill::toString).orElse(backpressured ? "no demand" : "");
      diagram.addArrow(connection.from(), connection.to(), label, backpressured);
    }
    return diagram;
  }
}
