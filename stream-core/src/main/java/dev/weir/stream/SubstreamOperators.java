package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.function.Function;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.SourceShape;
import dev.weir.internal.operators.substream.FlatMap;
import dev.weir.internal.operators.substream.FlatMapPrefix;
import dev.weir.internal.operators.substream.PrefixAndTail;
import java.util.List;

/**
 * Operators on streams of streams. An inner stream runs on the operator's island and inherits its
 * attributes.
 */
interface SubstreamOperators<Out, Mat> extends Extensible<Out, Mat> {
  /**
   * Replaces each element with the elements of a source, one source after another.
   *
   * <p><b>Emits</b> when the current source does. <b>Backpressures</b> until that has completed and
   * downstream asks for more: nothing is read ahead, and nothing held. <b>Completes</b> after
   * upstream and the last source, and fails as soon as either does. <b>Cancels</b> upstream and the
   * current source with downstream. <b>Supervision</b> applies to the function, and the element is
   * discarded; it does not apply to a source that fails or cannot be materialized.
   */
  default <T, M> Operators<T, Mat> flatMapConcat(
      Function<? super Out, ? extends Graph<? extends SourceShape<? extends T>, ? extends M>>
          function) {
    return flatMapConcat(1, function);
  }

  /**
   * As {@link #flatMapConcat(Function)}, but from the first demand on, up to {@code parallelism}
   * sources run at once. Each is asked for its first element before its turn, and the failure of
   * any fails the stream at once. Holds one element for each source, and <b>discards</b> those if
   * the stream ends early.
   */
  default <T, M> Operators<T, Mat> flatMapConcat(
      int parallelism,
      Function<? super Out, ? extends Graph<? extends SourceShape<? extends T>, ? extends M>>
          function) {
    return via(FlatMap.<Out, T>concat(parallelism, ExactTypes.<Out, T>givingSources(function)));
  }

  /**
   * Replaces each element with the elements of a source, running up to {@code breadth} sources at
   * once from the first demand on. Each source's elements keep their order.
   *
   * <p><b>Emits</b> when any source does. <b>Backpressures</b> while {@code breadth} sources run.
   * <b>Completes</b> after upstream and all sources, and fails as soon as any of them does.
   * <b>Cancels</b> them all with downstream. Holds one element for each source, and <b>discards</b>
   * those if the stream ends early. <b>Supervision</b> applies to the function, and the element is
   * discarded; it does not apply to a source that fails or cannot be materialized.
   */
  default <T, M> Operators<T, Mat> flatMapMerge(
      int breadth,
      Function<? super Out, ? extends Graph<? extends SourceShape<? extends T>, ? extends M>>
          function) {
    return via(FlatMap.<Out, T>merge(breadth, ExactTypes.<Out, T>givingSources(function)));
  }

  /**
   * Replaces each element with the elements of a source, until the next element arrives and that
   * source is cancelled.
   *
   * <p><b>Emits</b> when the latest source does. <b>Backpressures</b> that source, but never
   * upstream. <b>Completes</b> after upstream and the latest source, and fails as soon as either
   * does. <b>Cancels</b> both with downstream. Holds one element, and <b>discards</b> it on a
   * switch or an early end. <b>Supervision</b> applies to the function: the element is discarded,
   * and the source before it goes on.
   */
  default <T, M> Operators<T, Mat> switchMap(
      Function<? super Out, ? extends Graph<? extends SourceShape<? extends T>, ? extends M>>
          function) {
    return via(FlatMap.<Out, T>latest(ExactTypes.<Out, T>givingSources(function)));
  }

  /**
   * Makes a flow from the first {@code n} elements, or from all if there are fewer, and sends the
   * rest through it.
   *
   * <p><b>Emits</b>, <b>backpressures</b>, <b>completes</b> and <b>cancels</b> as that flow does.
   * Holds the prefix, which it gathers at the first demand, and <b>discards</b> it if the stream
   * ends before there is a flow. <b>Supervision</b> cannot apply, since without a flow there is
   * nothing to go on with: what the function throws fails the stream.
   */
  default <T, M> Operators<T, Mat> flatMapPrefix(
      int n,
      Function<
              ? super List<Out>,
              ? extends Graph<? extends FlowShape<? super Out, ? extends T>, ? extends M>>
          function) {
    return via(
        new FlatMapPrefix<Out, T, M>(n, ExactTypes.<List<Out>, Out, T, M>givingFlows(function)));
  }

  /**
   * Gives the first {@code n} elements, or all if there are fewer, together with a source of the
   * rest. That tail can be run once, on any materializer. If nobody runs it within the {@link
   * dev.weir.graph.SubscriptionTimeout}, upstream is cancelled with a {@link
   * dev.weir.SubscriptionTimeoutException}, which is logged and which the tail then fails with.
   *
   * <p><b>Emits</b> one pair and <b>completes</b>. <b>Backpressures</b> and <b>cancels</b> with
   * downstream until then, and afterwards with the tail. Holds the prefix, and <b>discards</b> it
   * if the stream fails or is cancelled first.
   */
  default Operators<Pair<List<Out>, Source<Out, NotUsed>>, Mat> prefixAndTail(int n) {
    return via(new PrefixAndTail<Out, Source<Out, NotUsed>>(n, Source::new));
  }
}
