package dev.weir.internal.operators.flow;

import dev.weir.function.Function2;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Composite;
import dev.weir.internal.blueprint.Composite.Part;
import dev.weir.internal.blueprint.Composite.Wire;
import dev.weir.internal.blueprint.Node;
import java.util.List;

/** Blueprints of a flow whose inlet leads into a sink, and whose outlet comes from a source. */
public final class SinkAndSource {
  private SinkAndSource() {}

  /** The two know nothing of each other. */
  public static Node apart(Node sink, Node source, Function2<?, ?, ?> combine) {
    Function2<Object, Object, Object> both = Combiners.erase(combine);
    return new Composite(
        List.of(
            new Part(sink, Combiners.keepsLeft(both)),
            new Part(source, Combiners.keepsRight(both))),
        List.of(),
        List.of(0),
        List.of(0),
        values -> both.apply(values.get(0), values.get(1)));
  }

  /** Both pass through a {@link Coupling}, so that they end together. */
  public static Node coupled(Node sink, Node source, Function2<?, ?, ?> combine) {
    // Inlets: 0 and 1 are the coupling's, 2 is the sink's. Outlets likewise, 2 is the source's.
    return new Composite(
        List.of(
            new Part(Node.of(new Coupling()), false), new Part(apart(sink, source, combine), true)),
        List.of(new Wire(0, 2), new Wire(2, 1)),
        List.of(0),
        List.of(1),
        values -> values.get(1));
  }
}
