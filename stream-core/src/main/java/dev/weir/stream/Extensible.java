package dev.weir.stream;

import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;

/** What every family of operators builds on: something that takes a flow, or attributes. */
interface Extensible<Out, Mat> {
  /** Appends {@code flow}, and keeps the materialized value of what came before it. */
  <T> Operators<T, Mat> via(Graph<? extends FlowShape<? super Out, ? extends T>, ?> flow);

  /** Adds attributes to what came before. */
  Operators<Out, Mat> addAttributes(Attributes attributes);
}
