package dev.weir.stream;

import dev.weir.function.Function2;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;

/** What the families of operators that change the materialized value build on. */
interface MatExtensible<Out, Mat> {
  /** Appends {@code flow}, and combines the materialized values. */
  <T, M, Combined> MatOperators<T, Combined> viaMat(
      Graph<? extends FlowShape<? super Out, ? extends T>, M> flow,
      Function2<Mat, M, Combined> combine);
}
