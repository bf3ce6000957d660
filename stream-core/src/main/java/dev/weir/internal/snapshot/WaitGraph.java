package dev.weir.internal.snapshot;

import dev.weir.snapshot.ConnectionSnapshot.State;
import dev.weir.snapshot.Fill;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Who waits for whom. A receiver that has asked waits for its sender, and a sender without demand
 * for its receiver. Any one of the stages that a stage waits for is taken to be enough to move it,
 * which may miss a deadlock but does not invent one.
 */
final class WaitGraph {
  /** Without a {@code connection}, it leads through a future or a subscription. */
  record Wait(Vertex on, @Nullable ConnectionView connection, boolean isForDemand) {
    /** What waits between a hub and its member, if it is one of those. */
    Optional<Fill> hubBuffer() {
      return connection == null ? Optional.empty() : connection.buffer();
    }

    boolean leavesTheStream() {
      return connection == null || hubBuffer().isPresent();
    }

    boolean isForOwnOutlet() {
      return isForDemand && connection != null;
    }
  }

  static final class Vertex {
    final StageView stage;
    final List<Wait> waits = new ArrayList<>(1);
    int inlets;
    int outlets;

    /** The position of its component in {@link #components}. */
    int component = -1;

    private int visitedAt;
    private int lowestReached;
    private int waitsFollowed;

    Vertex(StageView stage) {
      this.stage = stage;
    }

    boolean isStill() {
      return stage.home().motion() == IslandView.Motion.STILL;
    }

    boolean isMoving() {
      return stage.home().motion() == IslandView.Motion.MOVING;
    }

    /** Whether it has outlets, and no demand on any. */
    boolean isBackpressured() {
      return outlets > 0 && waits.stream().filter(Wait::isForOwnOutlet).count() == outlets;
    }
  }

  private final Map<Long, Vertex> vertices = new LinkedHashMap<>();
  private final IdentityHashMap<IslandView, List<StageView>> islands = new IdentityHashMap<>();

  /** The strongly connected components. A stage waits only for its own and for earlier ones. */
  final List<List<Vertex>> components = new ArrayList<>();

  private int visits;

  WaitGraph(List<StageView> stages, List<ConnectionView> connections, List<ClaimView> claims) {
    for (StageView stage : stages) {
      vertices.put(stage.id(), new Vertex(stage));
      islands.computeIfAbsent(stage.home(), island -> new ArrayList<>()).add(stage);
    }
    connections.forEach(this::add);
    for (ClaimView claim : claims) {
      vertex(claim.waiter()).waits.add(new Wait(vertex(claim.on()), null, claim.forDemand()));
    }
    for (Vertex vertex : vertices.values()) {
      if (!vertex.isStill()) {
        vertex.waits.clear();
      } else if (vertex.stage.builtIn() && vertex.isBackpressured()) {
        // One more element would not help it. Of a user's stage that cannot be known.
        vertex.waits.removeIf(wait -> !wait.isForOwnOutlet());
      }
    }
    vertices.values().forEach(this::findComponentsFrom);
  }

  Vertex vertex(long id) {
    return Objects.requireNonNull(vertices.get(id));
  }

  List<StageView> stagesOn(IslandView island) {
    return islands.getOrDefault(island, List.of());
  }

  private void add(ConnectionView connection) {
    Vertex sender = vertex(connection.from());
    Vertex receiver = vertex(connection.to());
    sender.outlets++;
    receiver.inlets++;
    State state = connection.state();
    boolean throughHub = connection.buffer().isPresent();
    // An island that moves was seen at another moment, so a still neighbour may be waiting for it
    // whatever the state says. One that is stuck cannot be asked what it wants.
    boolean unknown = state == State.MOVING && !throughHub && !receiver.isStill();
    if (state == State.BACKPRESSURED || unknown || receiver.isMoving()) {
      sender.waits.add(new Wait(receiver, connection, true));
    }
    if (state == State.AWAITING_ELEMENT || (throughHub && sender.isMoving())) {
      receiver.waits.add(new Wait(sender, connection, false));
    }
  }

  /** Tarjan's algorithm, with a stack of its own: a stream may be 50,000 stages long. */
  private void findComponentsFrom(Vertex root) {
    if (root.visitedAt != 0) {
      return;
    }
    Deque<Vertex> path = new ArrayDeque<>(List.of(root));
    Deque<Vertex> unassigned = new ArrayDeque<>();
    while (!path.isEmpty()) {
      Vertex vertex = path.element();
      if (vertex.visitedAt == 0) {
        vertex.visitedAt = ++visits;
        vertex.lowestReached = visits;
        unassigned.push(vertex);
      }
      if (vertex.waitsFollowed == vertex.waits.size()) {
        path.pop();
        if (vertex.lowestReached == vertex.visitedAt) {
          closeComponent(vertex, unassigned);
        }
        continue;
      }
      Vertex next = vertex.waits.get(vertex.waitsFollowed).on;
      if (next.visitedAt == 0) {
        path.push(next); // This wait comes up again when that is done.
        continue;
      }
      vertex.waitsFollowed++;
      if (next.component < 0) {
        vertex.lowestReached = Math.min(vertex.lowestReached, next.lowestReached);
      }
    }
  }

  private void closeComponent(Vertex first, Deque<Vertex> unassigned) {
    Deque<Vertex> members = new ArrayDeque<>(1);
    while (first.component < 0) {
      members.push(unassigned.pop());
      members.element().component = components.size();
    }
    components.add(List.copyOf(members));
  }
}
