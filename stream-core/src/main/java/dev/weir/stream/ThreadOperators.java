package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.function.Function;
import dev.weir.graph.ActorAttributes;
import dev.weir.internal.operators.async.MapParallel;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Unchecked;

/** Operators that move work to other threads. */
interface ThreadOperators<Out, Mat> extends Extensible<Out, Mat> {
  /**
   * As {@code map}, for a function that keeps a core busy. Up to {@code parallelism} calls run at
   * once on the materializer's dispatcher, so the function must be safe for threads, and must not
   * block. It pays from about a microsecond a call.
   *
   * <p><b>Emits</b> in upstream's order; a result may wait for one more call on its thread. It
   * reads about two milliseconds of work ahead, from 2 to 512 elements for each of {@code
   * parallelism}, and then <b>backpressures</b>. <b>Completes</b> or fails after the results that
   * come before. <b>Cancels</b> with downstream. <b>Discards</b> the elements and results that it
   * holds. <b>Supervision</b> applies to the function, in the order of the elements; the element is
   * discarded.
   */
  default <T> Operators<T, Mat> mapParallel(
      int parallelism, Function<? super Out, ? extends T> function) {
    Arguments.positive(parallelism, "parallelism");
    Arguments.notNull(function, "function");
    return via(
        StepGraph.waitingFlow(
            "mapParallel", function, () -> new MapParallel<Out, T>(parallelism, function)));
  }

  /**
   * Appends operators whose functions may block, and puts only those on the blocking dispatcher:
   * {@code onBlockingDispatcher(flow -> flow.filter(id -> database.has(id)))}. What comes before
   * and after stays where it is, beyond an async boundary on each side.
   *
   * <p><b>Emits</b>, <b>backpressures</b>, <b>completes</b>, <b>cancels</b> and applies
   * <b>supervision</b> as those operators do. {@code operators} is called once, by this method,
   * with an empty flow.
   */
  default <T> Operators<T, Mat> onBlockingDispatcher(
      Function<? super Flow<Out, Out, NotUsed>, ? extends Flow<? super Out, ? extends T, ?>>
          operators) {
    Arguments.notNull(operators, "operators");
    Flow<? super Out, ? extends T, ?> part;
    try {
      part = Arguments.notNull(operators.apply(Flow.create()), "What operators returns");
    } catch (Exception failure) {
      throw Unchecked.rethrow(failure);
    }
    return via(part.addAttributes(ActorAttributes.blockingDispatcher()));
  }
}
