package dev.weir.stream;

import dev.weir.function.Function;
import dev.weir.graph.Graph;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.graph.Shape;
import dev.weir.internal.blueprint.Composite;
import dev.weir.internal.blueprint.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The parts and wires of a graph that {@link GraphDSL} is building. Holds the rule that each port
 * is used exactly once.
 */
final class Assembly {
  private static final class Slot {
    final Object port;
    final int number;
    final int part;
    @Nullable Slot peer;
    boolean open;

    Slot(Object port, int number, int part) {
      this.port = port;
      this.number = number;
      this.part = part;
    }
  }

  private static final int MOST_PORTS_NAMED = 10;

  private final List<Composite.Part> parts = new ArrayList<>();
  private final List<Composite.Wire> wires = new ArrayList<>();
  private final Map<Object, Slot> slots = new LinkedHashMap<>();
  private int inlets;
  private int outlets;
  private boolean finished;

  int partCount() {
    return parts.size();
  }

  /** Returns new ports that stand for those of {@code graph} in this one place. */
  <S extends Shape> S add(Graph<S, ?> graph, boolean valueKept) {
    requireUnfinished();
    Node node = Node.of(graph, "graph");
    S shape = copyOf(graph.shape());
    parts.add(new Composite.Part(node, valueKept));
    for (Inlet<?> inlet : shape.getInlets()) {
      register(inlet, inlets++);
    }
    for (Outlet<?> outlet : shape.getOutlets()) {
      register(outlet, outlets++);
    }
    return shape;
  }

  @SuppressWarnings("unchecked") // deepCopy() promises the same class.
  private static <S extends Shape> S copyOf(S shape) {
    Shape copy = shape.deepCopy();
    if (copy == null
        || copy.getInlets().size() != shape.getInlets().size()
        || copy.getOutlets().size() != shape.getOutlets().size()) {
      throw new IllegalArgumentException(
          "deepCopy() of " + shape + " must have as many ports, but is " + copy);
    }
    return (S) copy;
  }

  private void register(Object port, int number) {
    if (slots.putIfAbsent(port, new Slot(port, number, parts.size() - 1)) != null) {
      throw new IllegalArgumentException(
          "Port '" + port + "' is in the graph already: a shape's deepCopy() must make new ports");
    }
  }

  void connect(Outlet<?> outlet, Inlet<?> inlet) {
    requireUnfinished();
    Slot from = unused(outlet);
    Slot to = unused(inlet);
    from.peer = to;
    to.peer = from;
    wires.add(new Composite.Wire(from.number, to.number));
  }

  /** The first of a junction's {@code ports} that is not connected. */
  <P> P firstFree(Shape junction, int count, IntFunction<P> ports, String kind) {
    for (int i = 0; i < count; i++) {
      if (slot(ports.apply(i)).peer == null) {
        return ports.apply(i);
      }
    }
    throw new IllegalArgumentException(
        "Every " + kind + " of " + junction + " is connected already");
  }

  /** Checks that exactly the ports of {@code shape} are left, and closes the assembly. */
  Node finish(Shape shape, Function<List<Object>, Object> combine) {
    finished = true;
    List<Integer> openInlets = leaveOpen(shape.getInlets());
    List<Integer> openOutlets = leaveOpen(shape.getOutlets());
    List<Slot> loose =
        slots.values().stream().filter(slot -> slot.peer == null && !slot.open).toList();
    if (!loose.isEmpty()) {
      List<String> named = loose.stream().limit(MOST_PORTS_NAMED).map(this::describe).toList();
      int more = loose.size() - named.size();
      throw new IllegalStateException(
          "Every port must be connected or be part of the graph's shape. Unconnected: "
              + String.join(", ", named)
              + (more == 0 ? "" : ", and " + more + " more"));
    }
    return new Composite(parts, wires, openInlets, openOutlets, combine);
  }

  private List<Integer> leaveOpen(List<?> ports) {
    List<Integer> numbers = new ArrayList<>();
    for (Object port : ports) {
      Slot slot = unused(port);
      slot.open = true;
      numbers.add(slot.number);
    }
    return numbers;
  }

  private Slot unused(Object port) {
    Slot slot = slot(port);
    if (slot.peer != null) {
      throw new IllegalArgumentException(
          "Port " + describe(slot) + " is already connected to " + describe(slot.peer));
    }
    if (slot.open) {
      throw new IllegalArgumentException(
          "Port " + describe(slot) + " is in the graph's shape twice");
    }
    return slot;
  }

  private Slot slot(Object port) {
    Slot slot = slots.get(port);
    if (slot == null) {
      throw new IllegalArgumentException(
          "Port '"
              + port
              + "' does not belong to this graph: use the ports that this builder's add() returned");
    }
    return slot;
  }

  /** Many ports share a name such as {@code Flow.in}, so this says whose it is. */
  private String describe(Slot slot) {
    String name = parts.get(slot.part).node().attributes().nameOrDefault("");
    return "'"
        + slot.port
        + "' (of part "
        + (slot.part + 1)
        + (name.isEmpty() ? ")" : ", '" + name + "')");
  }

  private void requireUnfinished() {
    if (finished) {
      throw new IllegalStateException(
          "The graph has been built: a builder works only inside create()");
    }
  }
}
