package dev.weir.stream;

import dev.weir.function.Function2;
import dev.weir.internal.blueprint.Composite;
import dev.weir.internal.blueprint.Node;
import java.util.List;

/**
 * A way to join two graphs, other than in a row. Ports are numbered through both graphs, the left
 * one's first: a flow has one port of each kind, and a bidi two.
 */
record Coupling(List<Composite.Wire> wires, List<Integer> openInlets, List<Integer> openOutlets) {
  static final Coupling SINK_BESIDE_SOURCE = new Coupling(List.of(), List.of(0), List.of(0));
  static final Coupling FLOWS_SIDE_BY_SIDE = new Coupling(List.of(), List.of(0, 1), List.of(0, 1));
  static final Coupling FLOW_TO_FLOW =
      new Coupling(List.of(wire(0, 1), wire(1, 0)), List.of(), List.of());
  static final Coupling FLOW_TO_BIDI =
      new Coupling(List.of(wire(0, 1), wire(2, 0)), List.of(2), List.of(1));
  static final Coupling BIDI_TO_FLOW =
      new Coupling(List.of(wire(0, 2), wire(2, 1)), List.of(0), List.of(1));
  static final Coupling BIDI_TO_BIDI =
      new Coupling(List.of(wire(0, 2), wire(3, 1)), List.of(0, 3), List.of(2, 1));

  private static Composite.Wire wire(int outlet, int inlet) {
    return new Composite.Wire(outlet, inlet);
  }

  Node join(Node left, Node right, Function2<?, ?, ?> combine) {
    return new Composite(
        Attach.parts(left, right, combine), wires, openInlets, openOutlets, Attach.ofTwo(combine));
  }
}
