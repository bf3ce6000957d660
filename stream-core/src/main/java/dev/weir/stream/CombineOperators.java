package dev.weir.stream;

import dev.weir.graph.Graph;
import dev.weir.graph.SourceShape;
import dev.weir.internal.util.Arguments;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Operators that join a stream to others. */
interface CombineOperators<Out, Mat> extends Extensible<Out, Mat> {
  /**
   * Emits the elements of this stream, then those of {@code other}, which is asked for its first
   * element at the start.
   *
   * <p><b>Emits</b> when the current stream does. <b>Backpressures</b> with downstream, and holds
   * one element of each stream, which it <b>discards</b> if it stops. <b>Completes</b> when both
   * streams have, and fails as soon as one does, even before its turn. <b>Cancels</b> both with
   * downstream.
   */
  default Operators<Out, Mat> concat(Graph<? extends SourceShape<? extends Out>, ?> other) {
    return via(Attach.secondInput(Concat.<Out>create(), other));
  }

  /**
   * As {@link #concat}, but asks each stream only in its turn and on demand, and holds nothing.
   * {@code other} is still materialized with this stream.
   */
  default Operators<Out, Mat> concatLazy(Graph<? extends SourceShape<? extends Out>, ?> other) {
    return via(Attach.secondInput(Concat.<Out>create(2, false), other));
  }

  /** As {@link #concatLazy}, for any number of sources in turn. */
  @SuppressWarnings("unchecked") // The array is only read.
  default Operators<Out, Mat> concatAllLazy(
      Graph<? extends SourceShape<? extends Out>, ?>... others) {
    return via(
        Attach.<Out>moreInputs(
            Arrays.asList(Arguments.notNull(others, "others")), n -> Concat.create(n, false)));
  }

  /** As {@link #concat}, with {@code other} first. */
  default Operators<Out, Mat> prepend(Graph<? extends SourceShape<? extends Out>, ?> other) {
    return via(Attach.firstInput(Concat.<Out>create(), other));
  }

  /** As {@link #concatLazy}, with {@code other} first. */
  default Operators<Out, Mat> prependLazy(Graph<? extends SourceShape<? extends Out>, ?> other) {
    return via(Attach.firstInput(Concat.<Out>create(2, false), other));
  }

  /**
   * Emits the elements of this stream or, if it completes without any, those of {@code other}.
   *
   * <p><b>Emits</b> when the chosen stream does. <b>Backpressures</b> with downstream, and holds
   * nothing. <b>Completes</b> with the chosen stream, and fails as soon as an open one does.
   * <b>Cancels</b> {@code other} when this stream has an element, and both with downstream.
   */
  default Operators<Out, Mat> orElse(Graph<? extends SourceShape<? extends Out>, ?> other) {
    return via(Attach.secondInput(OrElse.<Out>create(), other));
  }

  /**
   * Emits {@code segmentSize} elements of this stream, then as many of {@code other}, and so on.
   * When one has completed, the rest of the other follows.
   *
   * <p><b>Emits</b> when the current stream does. <b>Backpressures</b> with downstream, and holds
   * one element of each stream, which it <b>discards</b> if it stops. <b>Completes</b> when both
   * streams have, and fails as soon as one does. <b>Cancels</b> both with downstream.
   */
  default Operators<Out, Mat> interleave(
      Graph<? extends SourceShape<? extends Out>, ?> other, int segmentSize) {
    return via(Attach.secondInput(Interleave.<Out>create(2, segmentSize), other));
  }

  /**
   * As {@link #interleave(Graph, int)}. With {@code eagerClose}, completes as soon as either stream
   * has completed and its last element is out.
   */
  default Operators<Out, Mat> interleave(
      Graph<? extends SourceShape<? extends Out>, ?> other, int segmentSize, boolean eagerClose) {
    return via(Attach.secondInput(Interleave.<Out>create(2, segmentSize, eagerClose), other));
  }

  /** As {@link #interleave(Graph, int, boolean)}, for any number of sources. */
  default Operators<Out, Mat> interleaveAll(
      List<? extends Graph<? extends SourceShape<? extends Out>, ?>> others,
      int segmentSize,
      boolean eagerClose) {
    return via(Attach.<Out>moreInputs(others, n -> Interleave.create(n, segmentSize, eagerClose)));
  }

  /**
   * Emits the elements of this stream and of {@code other} in the order of their arrival.
   *
   * <p><b>Emits</b> when either stream does. <b>Backpressures</b> with downstream, and holds one
   * element of each stream, which it <b>discards</b> if it stops. <b>Completes</b> when both
   * streams have, and fails as soon as one does. <b>Cancels</b> both with downstream.
   */
  default Operators<Out, Mat> merge(Graph<? extends SourceShape<? extends Out>, ?> other) {
    return via(Attach.secondInput(Merge.<Out>create(2), other));
  }

  /**
   * As {@link #merge(Graph)}. With {@code eagerComplete}, streams that are ready take turns, the
   * first to complete cancels the other, and the merge completes once it has emitted what was
   * waiting.
   */
  default Operators<Out, Mat> merge(
      Graph<? extends SourceShape<? extends Out>, ?> other, boolean eagerComplete) {
    return via(Attach.secondInput(Merge.<Out>create(2, eagerComplete), other));
  }

  /** As {@link #merge(Graph, boolean)}, for any number of sources. */
  default Operators<Out, Mat> mergeAll(
      List<? extends Graph<? extends SourceShape<? extends Out>, ?>> others,
      boolean eagerComplete) {
    return via(Attach.<Out>moreInputs(others, n -> Merge.create(n, eagerComplete)));
  }

  /**
   * As {@link #merge(Graph, boolean)}, but when both streams have an element, that of this stream
   * goes first if {@code preferred} is true, and otherwise that of {@code other}. Holds up to three
   * elements of the preferred stream.
   */
  default Operators<Out, Mat> mergePreferred(
      Graph<? extends SourceShape<? extends Out>, ?> other,
      boolean preferred,
      boolean eagerComplete) {
    return via(
        Attach.input(MergePreferred.<Out>create(1, eagerComplete), preferred ? 1 : 0, other));
  }

  /**
   * As {@link #merge(Graph, boolean)}, but when both streams have an element it chooses at random,
   * with chances in proportion to the priorities: the left is this stream's, and both must be
   * positive.
   */
  default Operators<Out, Mat> mergePrioritized(
      Graph<? extends SourceShape<? extends Out>, ?> other,
      int leftPriority,
      int rightPriority,
      boolean eagerComplete) {
    return via(
        Attach.secondInput(
            MergePrioritized.<Out>ofTwo(leftPriority, rightPriority, eagerComplete), other));
  }

  /**
   * Merges two sorted streams into one. Of two equal elements, that of {@code other} goes first.
   *
   * <p><b>Emits</b> when each stream has an element or has completed. <b>Backpressures</b> with
   * downstream, and holds one element of each stream, which it <b>discards</b> if it stops.
   * <b>Completes</b> when both streams have, and fails as soon as one does. <b>Cancels</b> both
   * with downstream. <b>Supervision</b> does not apply: if the comparator throws, there is no
   * telling which element to leave out.
   */
  default Operators<Out, Mat> mergeSorted(
      Graph<? extends SourceShape<? extends Out>, ?> other, Comparator<? super Out> comparator) {
    return via(Attach.secondInput(MergeSorted.<Out>create(comparator), other));
  }

  /**
   * For each element of either stream, emits a list of the latest of this stream and the latest of
   * {@code other}.
   *
   * <p><b>Emits</b> once both have had an element. Until then it reads on, and <b>discards</b> each
   * element that a newer one replaces. From then on it <b>backpressures</b> with downstream, and
   * holds one more element of each stream. <b>Completes</b> when both streams have or, with {@code
   * eagerComplete}, either; fails as soon as one does. <b>Cancels</b> both with downstream.
   */
  default Operators<List<Out>, Mat> mergeLatest(
      Graph<? extends SourceShape<? extends Out>, ?> other, boolean eagerComplete) {
    return via(Attach.secondInput(MergeLatest.<Out>create(2, eagerComplete), other));
  }
}
