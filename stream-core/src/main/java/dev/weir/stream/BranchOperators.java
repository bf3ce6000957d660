package dev.weir.stream;

import dev.weir.function.Predicate;
import dev.weir.function.Procedure;
import dev.weir.graph.Graph;
import dev.weir.graph.SinkShape;
import dev.weir.internal.operators.fanout.TapAction;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import java.util.Arrays;

/** Operators that send elements to a second sink. */
interface BranchOperators<Out, Mat> extends Extensible<Out, Mat> {
  /**
   * Sends each element to {@code sink} as well. Each branch accounts for the element by itself, so
   * the discard hook may see it once for each.
   *
   * <p><b>Emits</b> when both downstream and the sink have demand, and <b>backpressures</b>
   * otherwise. Holds nothing. <b>Completes</b> with upstream. <b>Cancels</b> when either downstream
   * or the sink does; the other then completes, or fails if the cause was a failure.
   */
  default Operators<Out, Mat> alsoTo(Graph<? extends SinkShape<? super Out>, ?> sink) {
    return via(Attach.secondOutput(Broadcast.<Out>create(2, true), sink));
  }

  /**
   * As {@link #alsoTo(Graph)}. Without {@code propagateCancellation}, a sink that cancels or fails
   * is left out and the stream goes on.
   */
  default Operators<Out, Mat> alsoTo(
      Graph<? extends SinkShape<? super Out>, ?> sink, boolean propagateCancellation) {
    return via(Attach.secondOutput(Broadcast.<Out>withSideOutput(propagateCancellation), sink));
  }

  /** As {@link #alsoTo(Graph)}, for any number of sinks. */
  @SuppressWarnings("unchecked") // The array is only read.
  default Operators<Out, Mat> alsoToAll(Graph<? extends SinkShape<? super Out>, ?>... sinks) {
    return via(
        Attach.<Out>moreOutputs(
            Arrays.asList(Arguments.notNull(sinks, "sinks")), n -> Broadcast.create(n, true)));
  }

  /**
   * Sends the elements that satisfy a predicate to {@code sink}, and passes the others on.
   *
   * <p><b>Emits</b> when the element's destination has demand, and until then holds it and
   * <b>backpressures</b>; <b>discards</b> it if it stops. <b>Completes</b> after upstream and the
   * last element. <b>Cancels</b> when either downstream or the sink does; the other then completes,
   * or fails if the cause was a failure. <b>Supervision</b> applies to the predicate; the element
   * is discarded.
   */
  default Operators<Out, Mat> divertTo(
      Graph<? extends SinkShape<? super Out>, ?> sink, Predicate<? super Out> when) {
    return via(Attach.secondOutput(Partition.<Out>diverting(when), sink));
  }

  /**
   * Offers each element to {@code sink}, which cannot slow the stream down. Of the elements that
   * come while it has no demand, the newest is kept for it. The others do not count as discarded,
   * since downstream has them.
   *
   * <p><b>Emits</b> each element. <b>Backpressures</b>, <b>completes</b> and <b>cancels</b> with
   * its neighbours; a sink that cancels or fails is just left out.
   */
  default Operators<Out, Mat> wireTap(Graph<? extends SinkShape<? super Out>, ?> sink) {
    return via(Attach.secondOutput(WireTap.<Out>create(), sink));
  }

  /**
   * Shows each element to {@code action}, on the stream's thread, before passing it on.
   *
   * <p><b>Emits</b> each element. <b>Backpressures</b>, <b>completes</b> and <b>cancels</b> with
   * its neighbours. Holds nothing. <b>Supervision</b> applies to the action alone: to stop is to
   * log the failure and call the action no more. The stream goes on either way.
   */
  default Operators<Out, Mat> wireTap(Procedure<? super Out> action) {
    Arguments.notNull(action, "action");
    return via(StepGraph.flow("wireTap", action, () -> new TapAction<Out>(action)));
  }
}
