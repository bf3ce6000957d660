package dev.weir.stream;

import dev.weir.function.Function2;
import dev.weir.function.Predicate;
import dev.weir.graph.Graph;
import dev.weir.graph.SinkShape;

/** Operators that branch a stream, and combine the materialized values. */
interface BranchMatOperators<Out, Mat> extends MatExtensible<Out, Mat> {
  /** As {@link BranchOperators#alsoTo(Graph)}, and combines the materialized values. */
  default <M, Combined> MatOperators<Out, Combined> alsoToMat(
      Graph<? extends SinkShape<? super Out>, M> sink, Function2<Mat, M, Combined> combine) {
    return viaMat(Attach.secondOutput(Broadcast.<Out>create(2, true), sink), combine);
  }

  /** As {@link BranchOperators#alsoTo(Graph, boolean)}, and combines the materialized values. */
  default <M, Combined> MatOperators<Out, Combined> alsoToMat(
      Graph<? extends SinkShape<? super Out>, M> sink,
      boolean propagateCancellation,
      Function2<Mat, M, Combined> combine) {
    return viaMat(
        Attach.secondOutput(Broadcast.<Out>withSideOutput(propagateCancellation), sink), combine);
  }

  /**
   * As {@link BranchOperators#divertTo(Graph, Predicate)}, and combines the materialized values.
   */
  default <M, Combined> MatOperators<Out, Combined> divertToMat(
      Graph<? extends SinkShape<? super Out>, M> sink,
      Predicate<? super Out> when,
      Function2<Mat, M, Combined> combine) {
    return viaMat(Attach.secondOutput(Partition.<Out>diverting(when), sink), combine);
  }

  /** As {@link BranchOperators#wireTap(Graph)}, and combines the materialized values. */
  default <M, Combined> MatOperators<Out, Combined> wireTapMat(
      Graph<? extends SinkShape<? super Out>, M> sink, Function2<Mat, M, Combined> combine) {
    return viaMat(Attach.secondOutput(WireTap.<Out>create(), sink), combine);
  }
}
