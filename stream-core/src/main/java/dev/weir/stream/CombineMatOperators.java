package dev.weir.stream;

import dev.weir.Pair;
import dev.weir.function.Function2;
import dev.weir.graph.Graph;
import dev.weir.graph.SourceShape;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Operators that join a stream to another, and combine the materialized values. */
interface CombineMatOperators<Out, Mat> extends MatExtensible<Out, Mat> {
  /** As {@link CombineOperators#concat(Graph)}, and combines the materialized values. */
  default <M, Combined> MatOperators<Out, Combined> concatMat(
      Graph<? extends SourceShape<? extends Out>, M> other, Function2<Mat, M, Combined> combine) {
    return viaMat(Attach.secondInput(Concat.<Out>create(), other), combine);
  }

  /** As {@link CombineOperators#concatLazy(Graph)}, and combines the materialized values. */
  default <M, Combined> MatOperators<Out, Combined> concatLazyMat(
      Graph<? extends SourceShape<? extends Out>, M> other, Function2<Mat, M, Combined> combine) {
    return viaMat(Attach.secondInput(Concat.<Out>create(2, false), other), combine);
  }

  /** As {@link CombineOperators#prepend(Graph)}, and combines the materialized values. */
  default <M, Combined> MatOperators<Out, Combined> prependMat(
      Graph<? extends SourceShape<? extends Out>, M> other, Function2<Mat, M, Combined> combine) {
    return viaMat(Attach.firstInput(Concat.<Out>create(), other), combine);
  }

  /** As {@link CombineOperators#prependLazy(Graph)}, and combines the materialized values. */
  default <M, Combined> MatOperators<Out, Combined> prependLazyMat(
      Graph<? extends SourceShape<? extends Out>, M> other, Function2<Mat, M, Combined> combine) {
    return viaMat(Attach.firstInput(Concat.<Out>create(2, false), other), combine);
  }

  /** As {@link CombineOperators#orElse(Graph)}, and combines the materialized values. */
  default <M, Combined> MatOperators<Out, Combined> orElseMat(
      Graph<? extends SourceShape<? extends Out>, M> other, Function2<Mat, M, Combined> combine) {
    return viaMat(Attach.secondInput(OrElse.<Out>create(), other), combine);
  }

  /** As {@link CombineOperators#interleave(Graph, int)}, and combines the materialized values. */
  default <M, Combined> MatOperators<Out, Combined> interleaveMat(
      Graph<? extends SourceShape<? extends Out>, M> other,
      int segmentSize,
      Function2<Mat, M, Combined> combine) {
    return viaMat(Attach.secondInput(Interleave.<Out>create(2, segmentSize), other), combine);
  }

  /**
   * As {@link CombineOperators#interleave(Graph, int, boolean)}, and combines the materialized
   * values.
   */
  default <M, Combined> MatOperators<Out, Combined> interleaveMat(
      Graph<? extends SourceShape<? extends Out>, M> other,
      int segmentSize,
      boolean eagerClose,
      Function2<Mat, M, Combined> combine) {
    return viaMat(
        Attach.secondInput(Interleave.<Out>create(2, segmentSize, eagerClose), other), combine);
  }

  /** As {@link CombineOperators#merge(Graph)}, and combines the materialized values. */
  default <M, Combined> MatOperators<Out, Combined> mergeMat(
      Graph<? extends SourceShape<? extends Out>, M> other, Function2<Mat, M, Combined> combine) {
    return viaMat(Attach.secondInput(Merge.<Out>create(2), other), combine);
  }

  /** As {@link CombineOperators#merge(Graph, boolean)}, and combines the materialized values. */
  default <M, Combined> MatOperators<Out, Combined> mergeMat(
      Graph<? extends SourceShape<? extends Out>, M> other,
      Function2<Mat, M, Combined> combine,
      boolean eagerComplete) {
    return viaMat(Attach.secondInput(Merge.<Out>create(2, eagerComplete), other), combine);
  }

  /**
   * As {@link CombineOperators#mergePreferred(Graph, boolean, boolean)}, and combines the
   * materialized values.
   */
  default <M, Combined> MatOperators<Out, Combined> mergePreferredMat(
      Graph<? extends SourceShape<? extends Out>, M> other,
      boolean preferred,
      boolean eagerComplete,
      Function2<Mat, M, Combined> combine) {
    return viaMat(
        Attach.input(MergePreferred.<Out>create(1, eagerComplete), preferred ? 1 : 0, other),
        combine);
  }

  /**
   * As {@link CombineOperators#mergePrioritized(Graph, int, int, boolean)}, and combines the
   * materialized values.
   */
  default <M, Combined> MatOperators<Out, Combined> mergePrioritizedMat(
      Graph<? extends SourceShape<? extends Out>, M> other,
      int leftPriority,
      int rightPriority,
      boolean eagerComplete,
      Function2<Mat, M, Combined> combine) {
    return viaMat(
        Attach.secondInput(
            MergePrioritized.<Out>ofTwo(leftPriority, rightPriority, eagerComplete), other),
        combine);
  }

  /**
   * As {@link CombineOperators#mergeSorted(Graph, Comparator)}, and combines the materialized
   * values.
   */
  default <M, Combined> MatOperators<Out, Combined> mergeSortedMat(
      Graph<? extends SourceShape<? extends Out>, M> other,
      Comparator<? super Out> comparator,
      Function2<Mat, M, Combined> combine) {
    return viaMat(Attach.secondInput(MergeSorted.<Out>create(comparator), other), combine);
  }

  /**
   * As {@link CombineOperators#mergeLatest(Graph, boolean)}, and combines the materialized values.
   */
  default <M, Combined> MatOperators<List<Out>, Combined> mergeLatestMat(
      Graph<? extends SourceShape<? extends Out>, M> other,
      boolean eagerComplete,
      Function2<Mat, M, Combined> combine) {
    return viaMat(Attach.secondInput(MergeLatest.<Out>create(2, eagerComplete), other), combine);
  }

  /** As {@link ZipOperators#zip(Graph)}, and combines the materialized values. */
  default <T, M, Combined> MatOperators<Pair<Out, T>, Combined> zipMat(
      Graph<SourceShape<T>, M> other, Function2<Mat, M, Combined> combine) {
    return viaMat(Attach.secondInput(Zip.<Out, T>create(), other), combine);
  }

  /** As {@link ZipOperators#zipWith(Graph, Function2)}, and combines the materialized values. */
  default <T, R, M, Combined> MatOperators<R, Combined> zipWithMat(
      Graph<SourceShape<T>, M> other,
      Function2<? super Out, ? super T, ? extends R> function,
      Function2<Mat, M, Combined> combine) {
    return viaMat(Attach.secondInput(ZipWith.<Out, T, R>create(function), other), combine);
  }

  /**
   * As {@link ZipOperators#zipAll(Graph, Object, Object)}, and combines the materialized values.
   */
  default <T, M, Combined> MatOperators<Pair<Out, T>, Combined> zipAllMat(
      Graph<SourceShape<T>, M> other,
      @Nullable Out thisStandIn,
      @Nullable T otherStandIn,
      Function2<Mat, M, Combined> combine) {
    return viaMat(Attach.secondInput(Zip.<Out, T>all(thisStandIn, otherStandIn), other), combine);
  }

  /** As {@link ZipOperators#zipLatest(Graph)}, and combines the materialized values. */
  default <T, M, Combined> MatOperators<Pair<Out, T>, Combined> zipLatestMat(
      Graph<SourceShape<T>, M> other, Function2<Mat, M, Combined> combine) {
    return viaMat(Attach.secondInput(ZipLatest.<Out, T>create(), other), combine);
  }

  /**
   * As {@link ZipOperators#zipLatestWith(Graph, Function2)}, and combines the materialized values.
   */
  default <T, R, M, Combined> MatOperators<R, Combined> zipLatestWithMat(
      Graph<SourceShape<T>, M> other,
      Function2<? super Out, ? super T, ? extends R> function,
      Function2<Mat, M, Combined> combine) {
    return viaMat(Attach.secondInput(ZipLatestWith.<Out, T, R>create(function), other), combine);
  }

  /**
   * As {@link ZipOperators#zipLatestWith(Graph, boolean, Function2)}, and combines the materialized
   * values.
   */
  default <T, R, M, Combined> MatOperators<R, Combined> zipLatestWithMat(
      Graph<SourceShape<T>, M> other,
      boolean eagerComplete,
      Function2<? super Out, ? super T, ? extends R> function,
      Function2<Mat, M, Combined> combine) {
    return viaMat(
        Attach.secondInput(ZipLatestWith.<Out, T, R>create(function, eagerComplete), other),
        combine);
  }
}
