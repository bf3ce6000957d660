package dev.weir.stream;

import dev.weir.function.Function;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.SourceShape;

/**
 * Sees a user's function at the exact types that a stage is written for. A wrapper would hide the
 * lambda's class, which tells where it was declared and picks the step's specialized copy.
 */
@SuppressWarnings("unchecked") // Each value only moves from a narrower type to a wider one.
final class ExactTypes {
  private ExactTypes() {}

  static <I, O> Function<I, Graph<SourceShape<O>, ?>> givingSources(
      Function<? super I, ? extends Graph<? extends SourceShape<? extends O>, ?>> function) {
    return (Function<I, Graph<SourceShape<O>, ?>>) (Function<?, ?>) function;
  }

  static <P, I, O, M> Function<P, Graph<FlowShape<I, O>, M>> givingFlows(
      Function<? super P, ? extends Graph<? extends FlowShape<? super I, ? extends O>, ? extends M>>
          function) {
    return (Function<P, Graph<FlowShape<I, O>, M>>) (Function<?, ?>) function;
  }
}
