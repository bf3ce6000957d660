package dev.weir.stream;

import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.internal.operators.async.FoldAsync;
import dev.weir.internal.operators.async.MapAsync;
import dev.weir.internal.operators.async.MapAsyncPartitioned;
import dev.weir.internal.operators.async.MapBlocking;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import java.util.concurrent.CompletionStage;

/**
 * Operators that wait for futures. A future that fails with a {@code CompletionException} counts as
 * failed with its cause. None of them cancels a future, unless it has the attribute {@link
 * dev.weir.graph.ActorAttributes#cancelCallsOnEnd}: a result that arrives after the operator has
 * stopped is discarded, and a failure that does is logged and its element discarded.
 */
interface AsyncOperators<Out, Mat> extends Extensible<Out, Mat> {
  /**
   * Replaces each element with the result of a future, and keeps their order. A future that
   * completes with null leaves its element out.
   *
   * <p><b>Emits</b> when the oldest future has completed. <b>Backpressures</b> while {@code
   * parallelism} futures and results are not out yet. <b>Completes</b> after upstream and the last
   * result. <b>Cancels</b> with downstream. <b>Discards</b> the results that it holds, and those
   * that arrive after it has stopped. <b>Supervision</b> applies to the function and, as soon as it
   * fails, to any future; the element is discarded.
   */
  default <T> Operators<T, Mat> mapAsync(
      int parallelism, Function<? super Out, ? extends CompletionStage<? extends T>> function) {
    Arguments.positive(parallelism, "parallelism");
    Arguments.notNull(function, "function");
    return via(
        StepGraph.waitingFlow(
            "mapAsync", function, () -> new MapAsync<Out, T>(parallelism, true, function)));
  }

  /**
   * As {@link #mapAsync}, but a slow future holds up no other. Futures that complete while the
   * stream is busy may count as simultaneous.
   *
   * <p><b>Emits</b> results in the order in which their futures complete. <b>Backpressures</b>,
   * <b>completes</b>, <b>cancels</b>, <b>discards</b> and applies <b>supervision</b> as {@code
   * mapAsync} does.
   */
  default <T> Operators<T, Mat> mapAsyncUnordered(
      int parallelism, Function<? super Out, ? extends CompletionStage<? extends T>> function) {
    Arguments.positive(parallelism, "parallelism");
    Arguments.notNull(function, "function");
    return via(
        StepGraph.waitingFlow(
            "mapAsyncUnordered",
            function,
            () -> new MapAsync<Out, T>(parallelism, false, function)));
  }

  /**
   * As {@link #mapAsync}, but the function is not called for an element until the future of the one
   * before it in its partition has completed. Partitions are told apart by {@code equals}.
   *
   * <p><b>Emits</b> in upstream's order. <b>Backpressures</b> while it holds {@code parallelism}
   * elements, those that wait for their turn included. <b>Completes</b> after upstream and the last
   * result. <b>Cancels</b> with downstream. <b>Discards</b> waiting elements, held results and late
   * ones. <b>Supervision</b> applies to both functions and the futures; the element is discarded.
   */
  default <T, P> Operators<T, Mat> mapAsyncPartitioned(
      int parallelism,
      Function<? super Out, ? extends P> partitioner,
      Function2<? super Out, ? super P, ? extends CompletionStage<? extends T>> function) {
    Arguments.positive(parallelism, "parallelism");
    Arguments.notNull(partitioner, "partitioner");
    Arguments.notNull(function, "function");
    return via(
        StepGraph.waitingFlow(
            "mapAsyncPartitioned",
            function,
            () -> new MapAsyncPartitioned<Out, P, T>(parallelism, true, partitioner, function)));
  }

  /**
   * As {@link #mapAsyncPartitioned}, but keeps order only within a partition.
   *
   * <p><b>Emits</b> results as their futures complete, like {@link #mapAsyncUnordered}.
   * <b>Backpressures</b>, <b>completes</b>, <b>cancels</b>, <b>discards</b> and applies
   * <b>supervision</b> as {@code mapAsyncPartitioned} does.
   */
  default <T, P> Operators<T, Mat> mapAsyncPartitionedUnordered(
      int parallelism,
      Function<? super Out, ? extends P> partitioner,
      Function2<? super Out, ? super P, ? extends CompletionStage<? extends T>> function) {
    Arguments.positive(parallelism, "parallelism");
    Arguments.notNull(partitioner, "partitioner");
    Arguments.notNull(function, "function");
    return via(
        StepGraph.waitingFlow(
            "mapAsyncPartitionedUnordered",
            function,
            () -> new MapAsyncPartitioned<Out, P, T>(parallelism, false, partitioner, function)));
  }

  /**
   * As {@code map}, for a function that may block. Up to {@code parallelism} calls run at once on
   * the materializer's blocking dispatcher, so the function must be safe for threads. A call that
   * has begun is not interrupted by default. If the dispatcher refuses one, the stream fails.
   *
   * <p><b>Emits</b> in upstream's order. <b>Backpressures</b> while {@code parallelism} calls and
   * results are not out yet. <b>Completes</b> after upstream and the last result. <b>Cancels</b>
   * with downstream. <b>Discards</b> held results and late ones. <b>Supervision</b> applies to the
   * function; the element is discarded.
   */
  default <T> Operators<T, Mat> mapBlocking(
      int parallelism, Function<? super Out, ? extends T> function) {
    Arguments.positive(parallelism, "parallelism");
    Arguments.notNull(function, "function");
    return via(
        StepGraph.waitingFlow(
            "mapBlocking",
            function,
            () -> MapBlocking.<Out, T>mapping(parallelism, true, function)));
  }

  /**
   * As {@link #mapBlocking}, but a slow call holds up no other.
   *
   * <p><b>Emits</b> results in the order in which their calls return.
   */
  default <T> Operators<T, Mat> mapBlockingUnordered(
      int parallelism, Function<? super Out, ? extends T> function) {
    Arguments.positive(parallelism, "parallelism");
    Arguments.notNull(function, "function");
    return via(
        StepGraph.waitingFlow(
            "mapBlockingUnordered",
            function,
            () -> MapBlocking.<Out, T>mapping(parallelism, false, function)));
  }

  /**
   * Folds all elements into one value, with one future at a time. None may complete with null.
   *
   * <p><b>Emits</b> the value, and <b>completes</b>, after upstream and the last future.
   * <b>Backpressures</b> while a future is pending. <b>Cancels</b> with downstream. <b>Discards</b>
   * a final value that is not taken, and a late result. <b>Supervision</b> applies to the function
   * and its future: the element is discarded, and a restart goes back to {@code zero}.
   */
  default <T> Operators<T, Mat> foldAsync(
      T zero, Function2<? super T, ? super Out, ? extends CompletionStage<? extends T>> function) {
    Arguments.notNull(zero, "zero");
    Arguments.notNull(function, "function");
    return via(
        StepGraph.waitingFlow(
            "foldAsync", function, () -> new FoldAsync<Out, T>(false, zero, function)));
  }

  /**
   * As {@link #foldAsync}, but shows each value on the way.
   *
   * <p><b>Emits</b> {@code zero}, then each future's result. <b>Backpressures</b> with downstream
   * and while a future is pending. <b>Completes</b> after upstream and the last future.
   * <b>Cancels</b> with downstream. <b>Discards</b> a late result. <b>Supervision</b> applies to
   * the function and its future: the element is discarded, nothing is emitted for it, and a restart
   * goes back to {@code zero}.
   */
  default <T> Operators<T, Mat> scanAsync(
      T zero, Function2<? super T, ? super Out, ? extends CompletionStage<? extends T>> function) {
    Arguments.notNull(zero, "zero");
    Arguments.notNull(function, "function");
    return via(
        StepGraph.waitingFlow(
            "scanAsync", function, () -> new FoldAsync<Out, T>(true, zero, function)));
  }
}
