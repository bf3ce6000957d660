package dev.weir.internal.blueprint;

import dev.weir.graph.Attributes;
import dev.weir.internal.util.Stacks;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A blueprint's stages and wires, found without running it and without recursion. */
public final class Outline {
  private static final int OPEN = -1;

  static final class Wire {
    int from = OPEN;
    int to = OPEN;

    /** The wire behind an empty flow that this one leads into. */
    @Nullable Wire continuation;

    boolean continuesAnother;
  }

  /** One use of a node: as part number {@code slot} of {@code parent}, or as the whole. */
  record Placed(
      Node node,
      List<Wire> inlets,
      List<Wire> outlets,
      Attributes attributes,
      int island,
      @Nullable Placed parent,
      int slot) {
    Placed child(int at, Node child, List<Wire> childInlets, List<Wire> childOutlets) {
      return new Placed(child, childInlets, childOutlets, attributes, island, this, at);
    }
  }

  final Placed whole;
  final List<Placed> leaves = new ArrayList<>();
  final List<Placed> bridges = new ArrayList<>();
  private final Deque<Placed> unvisited = new ArrayDeque<>();
  private final List<Wire> wires = new ArrayList<>();
  private int islands;
  private @Nullable String firstName;

  public Outline(Node root) {
    whole =
        new Placed(root, wires(root.inlets), wires(root.outlets), Attributes.none(), 0, null, 0);
    unvisited.push(whole);
    while (!unvisited.isEmpty()) {
      visit(unvisited.pop());
    }
  }

  /** The name of the whole graph or, if that has none, the first name in it. */
  public @Nullable String firstName() {
    return firstName;
  }

  public Diagram diagram() {
    Diagram diagram = new Diagram();
    int boxes = 0;
    for (Placed placed : leaves) {
      diagram.addBox(boxes++, ((Leaf) placed.node).label(placed.attributes).lines());
    }
    for (Wire wire : wires) {
      if (wire.continuesAnother) {
        continue;
      }
      Wire last = wire;
      while (last.continuation != null) {
        last = last.continuation;
      }
      int from = wire.from;
      int to = last.to;
      boolean crosses =
          from != OPEN && to != OPEN && leaves.get(from).island != leaves.get(to).island;
      if (from == OPEN) {
        from = boxes++;
        diagram.addBox(from, List.of("in"));
      }
      if (to == OPEN) {
        to = boxes++;
        diagram.addBox(to, List.of("out"));
      }
      diagram.addArrow(from, to, crosses ? "async" : "", false);
    }
    return diagram;
  }

  private void visit(Placed placed) {
    if (placed.node instanceof Linear linear) {
      List<Wire> between = wires(1);
      unvisited.push(placed.child(1, linear.downstream, between, placed.outlets));
      unvisited.push(placed.child(0, linear.upstream, placed.inlets, between));
    } else if (placed.node instanceof Composite composite) {
      visit(placed, composite);
    } else if (placed.node instanceof Branched branched) {
      visit(placed, branched.toComposite());
    } else if (placed.node instanceof Mapped mapped) {
      unvisited.push(placed.child(0, mapped.inner, placed.inlets, placed.outlets));
    } else if (placed.node instanceof Attributed node) {
      firstName = firstName == null ? node.name : firstName;
      Attributes attributes = placed.attributes.and(node.all);
      int island = node.startsIsland ? ++islands : placed.island;
      unvisited.push(
          new Placed(node.inner, placed.inlets, placed.outlets, attributes, island, placed, 0));
      if (node.all.getAttribute(Bridge.class).isPresent()) {
        bridges.add(placed);
      }
    } else if (((Leaf) placed.node).isWire()) {
      placed.inlets.get(0).continuation = placed.outlets.get(0);
      placed.outlets.get(0).continuesAnother = true;
    } else {
      placed.inlets.forEach(wire -> wire.to = leaves.size());
      placed.outlets.forEach(wire -> wire.from = leaves.size());
      leaves.add(placed);
    }
  }

  private void visit(Placed placed, Composite composite) {
    Wire[] inlets = new Wire[composite.wires.size() + composite.inlets];
    Wire[] outlets = new Wire[composite.wires.size() + composite.outlets];
    for (Composite.Wire inner : composite.wires) {
      Wire wire = wires(1).get(0);
      inlets[inner.inlet()] = wire;
      outlets[inner.outlet()] = wire;
    }
    for (int i = 0; i < composite.inlets; i++) {
      inlets[composite.openInlets.get(i)] = placed.inlets.get(i);
    }
    for (int i = 0; i < composite.outlets; i++) {
      outlets[composite.openOutlets.get(i)] = placed.outlets.get(i);
    }
    List<Wire> inletsLeft = new ArrayList<>(List.of(inlets));
    List<Wire> outletsLeft = new ArrayList<>(List.of(outlets));
    for (int i = composite.parts.size() - 1; i >= 0; i--) {
      Node part = composite.parts.get(i).node();
      unvisited.push(
          placed.child(
              i, part, Stacks.pop(inletsLeft, part.inlets), Stacks.pop(outletsLeft, part.outlets)));
    }
  }

  private List<Wire> wires(int count) {
    List<Wire> made = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      made.add(new Wire());
    }
    wires.addAll(made);
    return made;
  }
}
