package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.function.Function2;
import dev.weir.graph.FanInShape2;
import dev.weir.graph.Graph;
import dev.weir.graph.SourceShape;
import dev.weir.internal.operators.fanin.WithLatestFrom;
import dev.weir.internal.step.JunctionGraph;
import dev.weir.internal.util.Arguments;
import org.jspecify.annotations.Nullable;

/** Operators that pair the elements of two streams. */
interface ZipOperators<Out, Mat> extends Extensible<Out, Mat> {
  /** As {@link #zipWith}, into pairs. */
  default <T> Operators<Pair<Out, T>, Mat> zip(Graph<SourceShape<T>, ?> other) {
    return via(Attach.secondInput(Zip.<Out, T>create(), other));
  }

  /**
   * Combines each element with the one in the same position in {@code other}. The result must not
   * be null.
   *
   * <p><b>Emits</b> when both streams have an element. <b>Backpressures</b> with downstream, and
   * holds one element of each stream, which it <b>discards</b> if it stops. <b>Completes</b> when
   * either stream has completed and its last element is out, and fails as soon as one does.
   * <b>Cancels</b> both with downstream. <b>Supervision</b> applies to the function; both elements
   * are discarded.
   */
  default <T, R> Operators<R, Mat> zipWith(
      Graph<SourceShape<T>, ?> other, Function2<? super Out, ? super T, ? extends R> function) {
    return via(Attach.secondInput(ZipWith.<Out, T, R>create(function), other));
  }

  /**
   * As {@link #zip}, but <b>completes</b> only when both streams have. The one that is first is
   * continued with its stand-in, which may be null.
   */
  default <T> Operators<Pair<Out, T>, Mat> zipAll(
      Graph<SourceShape<T>, ?> other, @Nullable Out thisStandIn, @Nullable T otherStandIn) {
    return via(Attach.secondInput(Zip.<Out, T>all(thisStandIn, otherStandIn), other));
  }

  /** As {@link #zipLatestWith(Graph, Function2)}, into pairs. */
  default <T> Operators<Pair<Out, T>, Mat> zipLatest(Graph<SourceShape<T>, ?> other) {
    return via(Attach.secondInput(ZipLatest.<Out, T>create(), other));
  }

  /**
   * Combines the latest elements of this stream and of {@code other}. The result must not be null.
   *
   * <p><b>Emits</b> when both have had an element and at least one has a new one.
   * <b>Backpressures</b> with downstream, and holds one new element of each stream, which it
   * <b>discards</b> if it stops. <b>Completes</b> when either stream has completed and its last
   * element is out, and fails as soon as one does. <b>Cancels</b> both with downstream.
   * <b>Supervision</b> applies to the function; the elements that were new are discarded, and a
   * restart forgets the other too.
   */
  default <T, R> Operators<R, Mat> zipLatestWith(
      Graph<SourceShape<T>, ?> other, Function2<? super Out, ? super T, ? extends R> function) {
    return via(Attach.secondInput(ZipLatestWith.<Out, T, R>create(function), other));
  }

  /**
   * As {@link #zipLatestWith(Graph, Function2)}. Without {@code eagerComplete}, completes only when
   * both streams have, or one has without an element.
   */
  default <T, R> Operators<R, Mat> zipLatestWith(
      Graph<SourceShape<T>, ?> other,
      boolean eagerComplete,
      Function2<? super Out, ? super T, ? extends R> function) {
    return via(Attach.secondInput(ZipLatestWith.<Out, T, R>create(function, eagerComplete), other));
  }

  /**
   * Combines each element with the latest one of {@code other}. The first waits until {@code other}
   * has had one, so none is lost. {@code other} is read as fast as it can emit, and its elements do
   * not count as discarded. The result must not be null.
   *
   * <p><b>Emits</b> once for each element of this stream, and never for one of {@code other}.
   * <b>Backpressures</b> this stream with downstream, and holds one element, which it
   * <b>discards</b> if it stops. <b>Completes</b> after this stream and that element, or when
   * {@code other} completes without any; fails as soon as either does. <b>Cancels</b> both with
   * downstream. <b>Supervision</b> applies to the function; this stream's element is discarded, and
   * the other stays, even after a restart.
   */
  default <T, R> Operators<R, Mat> withLatestFrom(
      Graph<SourceShape<T>, ?> other, Function2<? super Out, ? super T, ? extends R> function) {
    Graph<FanInShape2<Out, T, R>, NotUsed> junction =
        JunctionGraph.fanIn(
            "withLatestFrom",
            Arguments.notNull(function, "function"),
            2,
            () -> new FanInShape2<Out, T, R>("withLatestFrom"),
            () -> new WithLatestFrom<Out, T, R>(function));
    return via(Attach.secondInput(junction, other));
  }
}
