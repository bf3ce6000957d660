package dev.weir.internal.blueprint;

import dev.weir.internal.blueprint.Outline.Placed;
import dev.weir.internal.blueprint.Outline.Wire;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Which parts of a flow the elements from its inlet can get to. */
public final class Reach {
  private final Outline outline;
  private final Set<Wire> fed = new HashSet<>();

  public Reach(Node flow) {
    outline = new Outline(flow);
    Map<Wire, List<Wire>> successors = successors();
    Deque<Wire> unvisited = new ArrayDeque<>(outline.whole.inlets());
    while (!unvisited.isEmpty()) {
      Wire wire = unvisited.pop();
      if (fed.add(wire)) {
        unvisited.addAll(successors.getOrDefault(wire, List.of()));
        if (wire.continuation != null) {
          unvisited.add(wire.continuation);
        }
      }
    }
  }

  private Map<Wire, List<Wire>> successors() {
    Map<Wire, List<Wire>> successors = new HashMap<>();
    for (Placed placed : outline.leaves) {
      boolean lanes = ((Leaf) placed.node()).hasLanes();
      for (int i = 0; i < placed.inlets().size(); i++) {
        successors.put(
            placed.inlets().get(i), lanes ? placed.outlets().subList(i, i + 1) : placed.outlets());
      }
    }
    for (Placed bridge : outline.bridges) {
      successors.merge(
          bridge.inlets().get(0),
          bridge.outlets(),
          (some, more) -> Stream.concat(some.stream(), more.stream()).toList());
    }
    return successors;
  }

  public boolean includesOutlet() {
    return fed.containsAll(outline.whole.outlets());
  }

  /**
   * The flow with each stage that is reached replaced by what {@code replacement} makes of it, and
   * of which of its inlets are reached.
   */
  public Node replaceStages(BiFunction<Leaf, List<Boolean>, Node> replacement) {
    IdentityHashMap<Placed, Node> replaced = new IdentityHashMap<>();
    for (Placed leaf : outline.leaves) {
      List<Boolean> inlets = leaf.inlets().stream().map(fed::contains).toList();
      Node node =
          inlets.contains(true) ? replacement.apply((Leaf) leaf.node(), inlets) : leaf.node();
      if (node != leaf.node()) {
        replaced.put(leaf, node);
        for (Placed part = leaf, parent = leaf.parent();
            parent != null;
            part = parent, parent = parent.parent()) {
          node = withPart(replaced.getOrDefault(parent, parent.node()), part.slot(), node);
          replaced.put(parent, node);
        }
      }
    }
    return replaced.getOrDefault(outline.whole, outline.whole.node());
  }

  private static Node withPart(Node parent, int slot, Node part) {
    if (parent instanceof Linear row) {
      return slot == 0
          ? new Linear(part, row.downstream, row.combine)
          : new Linear(row.upstream, part, row.combine);
    } else if (parent instanceof Mapped mapped) {
      return new Mapped(part, mapped.function);
    } else if (parent instanceof Attributed attributed) {
      return attributed.around(part);
    }
    Composite old =
        parent instanceof Branched branched ? branched.toComposite() : (Composite) parent;
    List<Composite.Part> parts = new ArrayList<>(old.parts);
    parts.set(slot, new Composite.Part(part, parts.get(slot).valueKept()));
    return new Composite(parts, old.wires, old.openInlets, old.openOutlets, old.combine);
  }
}
