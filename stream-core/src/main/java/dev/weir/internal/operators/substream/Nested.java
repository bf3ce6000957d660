package dev.weir.internal.operators.substream;

import dev.weir.graph.ClosedShape;
import dev.weir.graph.Graph;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.NodeGraph;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;

/** Runs a stream inside a stage: on its island, and with its attributes. */
final class Nested {
  private Nested() {}

  /** Runs {@code source} into a new inlet of {@code logic}, and drops its materialized value. */
  static <T> GraphStageLogic.SubSinkInlet<T> inletFrom(
      GraphStageLogic logic, Node source, InHandler handler) {
    GraphStageLogic.SubSinkInlet<T> inlet = logic.new SubSinkInlet<>("inner source");
    inlet.setHandler(handler);
    run(logic, source, Node.of(inlet.sink()), Combiners.NONE);
    return inlet;
  }

  /** Returns the materialized value that {@code keep} picks. */
  static Object run(GraphStageLogic logic, Node source, Node sink, Combiners keep) {
    Graph<ClosedShape, Object> graph =
        new NodeGraph<>(ClosedShape.getInstance(), new Linear(source, sink, keep));
    return logic.subFusingMaterializer().materialize(graph);
  }
}
