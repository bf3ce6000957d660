package dev.weir.stream;

import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.function.Predicate;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.operators.substream.FlatMapPrefix;
import dev.weir.internal.operators.substream.GroupBy;
import dev.weir.internal.operators.substream.Split;
import dev.weir.internal.operators.substream.Splitter;
import dev.weir.internal.operators.substream.Substreams;
import java.util.List;
import java.util.concurrent.CompletionStage;

/** The operators on streams of streams that a substream itself does not offer. */
interface SubstreamMatOperators<Out, Mat> extends MatExtensible<Out, Mat> {
  /**
   * As {@link SubstreamOperators#flatMapPrefix}, and materializes a future of the flow's value. If
   * the stream ends before there is a flow, the future fails with a {@link
   * dev.weir.NeverMaterializedException} that has the reason as its cause.
   */
  default <T, M, Combined> MatOperators<T, Combined> flatMapPrefixMat(
      int n,
      Function<
              ? super List<Out>,
              ? extends Graph<? extends FlowShape<? super Out, ? extends T>, ? extends M>>
          function,
      Function2<Mat, CompletionStage<M>, Combined> combine) {
    return viaMat(
        new FlatMapPrefix<Out, T, M>(n, ExactTypes.<List<Out>, Out, T, M>givingFlows(function)),
        combine);
  }

  /** As {@link #groupBy(int, Function, boolean)}, with no second substream for a closed key. */
  default <K> SubOperators<Out, Mat> groupBy(
      int maxSubstreams, Function<? super Out, ? extends K> function) {
    return groupBy(maxSubstreams, function, false);
  }

  /**
   * Divides the stream into one substream for each key, which must not be null. The operators that
   * follow apply to each substream, until these are merged or sunk.
   *
   * <p>A substream that cancels closes its key. With {@code allowClosedSubstreamRecreation} the key
   * is forgotten, and its next element opens a new substream. Without, it is remembered and still
   * counts towards {@code maxSubstreams}, and its elements are <b>discarded</b>. A tail of {@code
   * prefixAndTail} that fails, or that nobody runs, fails the merged stream, unless the decider
   * says to resume or restart.
   *
   * <p>One key too many fails the stream with a {@link dev.weir.TooManySubstreamsOpenException}.
   * Where closed keys are forgotten, busy substreams first get to ask for more or to cancel, for
   * the {@link dev.weir.graph.SubscriptionTimeout} at most.
   *
   * <p><b>Emits</b> each element to its substream. <b>Backpressures</b> while that substream does,
   * and holds this one element, which it <b>discards</b> if the stream ends early. <b>Completes</b>
   * or fails every substream with upstream. <b>Cancels</b> when the merged stream is cancelled.
   * <b>Supervision</b> applies to the function and to a key too many: the element is discarded, and
   * the substreams stay, even on a restart.
   */
  default <K> SubOperators<Out, Mat> groupBy(
      int maxSubstreams,
      Function<? super Out, ? extends K> function,
      boolean allowClosedSubstreamRecreation) {
    return split(new GroupBy.ByKey(maxSubstreams, function, allowClosedSubstreamRecreation));
  }

  /**
   * Begins a new substream with each element that satisfies a predicate. No substream is empty. The
   * operators that follow apply to each substream, until these are merged or sunk.
   *
   * <p><b>Emits</b> each element to the current substream. <b>Backpressures</b> while that does,
   * and holds one element, which it <b>discards</b> if the stream ends early. <b>Completes</b> or
   * fails the current substream with upstream. <b>Cancels</b> when the merged stream is cancelled,
   * or the current substream cancels. If that cancels with a failure, the merged stream fails with
   * it, after what the substreams still emit. That holds even if the substream recovers, and for a
   * tail of {@code prefixAndTail} that fails or is never run.
   *
   * <p><b>Supervision</b> applies to the predicate; the element is discarded. The decider is also
   * given the cause when the current substream cancels: if it says to resume or restart, the rest
   * of that substream is discarded and the stream goes on with the next.
   */
  default SubOperators<Out, Mat> splitWhen(Predicate<? super Out> predicate) {
    return split(new Split.AtCuts(predicate, false));
  }

  /** As {@link #splitWhen}, but an element that satisfies the predicate ends its substream. */
  default SubOperators<Out, Mat> splitAfter(Predicate<? super Out> predicate) {
    return split(new Split.AtCuts(predicate, true));
  }

  private SubOperators<Out, Mat> split(Splitter splitter) {
    Substreams parts = Substreams.of(Node.of((Graph<?, ?>) this), splitter, Node.of(Flow.create()));
    return this instanceof Source<?, ?>
        ? new SubSource<Out, Mat>(parts)
        : new SubFlow<Object, Out, Mat>(parts);
  }
}
