package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.BidiShape;
import dev.weir.graph.FanOutShape2;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanInShape;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.operators.LogicGraph;
import dev.weir.internal.operators.context.BypassLogic;
import dev.weir.internal.operators.fanout.SplitOptional;
import dev.weir.internal.step.JunctionGraph;
import java.util.Optional;

/** Sends a part of each element through a flow, and the rest around it. */
final class Bypasses {
  private Bypasses() {}

  /** Sends present values through {@code flow}, and empty optionals around it. */
  static <T, U, M> Graph<FlowShape<Optional<T>, Optional<U>>, M> optionalVia(
      Graph<? extends FlowShape<? super T, ? extends U>, M> flow) {
    Flow<T, Optional<U>, M> wrapped = new Flow<T, U, M>(Node.of(flow, "flow")).map(Optional::of);
    return GraphDSL.create(
        wrapped,
        (builder, present) -> {
          FanOutShape2<Optional<T>, T, Optional<U>> split =
              builder.add(
                  JunctionGraph.fanOut(
                      "optionalVia",
                      null,
                      2,
                      () -> new FanOutShape2<Optional<T>, T, Optional<U>>("optionalVia"),
                      SplitOptional<T>::new));
          UniformFanInShape<Optional<U>, Optional<U>> merge = builder.add(Merge.create(2));
          builder.from(split.out0()).via(present).toFanIn(merge);
          builder.from(split.out1()).toFanIn(merge);
          return FlowShape.of(split.in(), merge.out());
        });
  }

  /** Sends the element of each pair through {@code flow}, and the context around it. */
  static <I, O, C, M> Flow<Pair<I, C>, Pair<O, C>, M> dataVia(
      String operator, boolean optional, Graph<? extends FlowShape<?, ?>, ? extends M> flow) {
    Graph<?, NotUsed> bypass =
        LogicGraph.of(
            operator,
            new BidiShape<Pair<Object, Object>, Object, Object, Pair<Object, Object>>(operator),
            (shape, attributes) -> new BypassLogic(shape, attributes, optional));
    return new Flow<>(
        Coupling.BIDI_TO_FLOW.join(Node.of(bypass), Node.of(flow, "flow"), Keep.right()));
  }
}
