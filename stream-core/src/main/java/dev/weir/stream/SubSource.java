package dev.weir.stream;

import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.SinkShape;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.Summary;
import dev.weir.internal.operators.substream.Substreams;
import dev.weir.internal.util.Arguments;

/**
 * A source that {@code groupBy}, {@code splitWhen} or {@code splitAfter} has divided. Operators and
 * attributes apply to each substream, which gets stages of its own; the split itself takes its
 * attributes from the merged or sunk graph. Immutable: every method returns a new one.
 *
 * @param <Out> the elements of each substream
 * @param <Mat> the materialized value of the source; those of the substreams are dropped
 */
public final class SubSource<Out, Mat> extends NarrowedSubSource<Out, Mat> {
  private final Substreams parts;

  SubSource(Substreams parts) {
    this.parts = parts;
  }

  /** The same substreams, seen as ones of a wider element type. */
  public static <Wide, T extends Wide, M> SubSource<Wide, M> upcast(SubSource<T, M> source) {
    return new SubSource<>(Arguments.notNull(source, "source").parts);
  }

  @Override
  public <T> SubSource<T, Mat> via(Graph<? extends FlowShape<? super Out, ? extends T>, ?> flow) {
    return new SubSource<>(parts.via(Node.of(flow, "flow")));
  }

  /**
   * Runs each substream into a run of {@code sink} of its own. One that fails is logged, and counts
   * as a substream that has cancelled.
   */
  public RunnableGraph<Mat> to(Graph<? extends SinkShape<? super Out>, ?> sink) {
    return new RunnableGraph<>(parts.into(Node.of(sink, "sink")));
  }

  /**
   * As {@link #mergeSubstreamsWithParallelism}, with {@code maxSubstreams} after {@code groupBy}
   * and with 1,024 after {@code splitWhen} or {@code splitAfter}.
   */
  public Source<Out, Mat> mergeSubstreams() {
    return new Source<>(parts.merged());
  }

  /**
   * Joins the substreams again, running up to {@code parallelism} at once from the first demand on.
   * Each one's elements keep their order; there is no order between substreams.
   *
   * <p><b>Emits</b> when any substream does. <b>Backpressures</b> upstream while a new substream
   * waits for its turn. <b>Completes</b> after all substreams, and fails as soon as upstream or any
   * of them does. <b>Cancels</b> them all with downstream. Holds one element for each substream,
   * and <b>discards</b> those if the stream ends early.
   *
   * <p>After {@code groupBy}, a new key that waits for its turn also holds up the input of the
   * running substreams. If they all wait for that input for the {@link
   * dev.weir.graph.SubscriptionTimeout}, the stream fails with a {@link
   * dev.weir.SubscriptionTimeoutException}.
   */
  public Source<Out, Mat> mergeSubstreamsWithParallelism(int parallelism) {
    return new Source<>(parts.merged(parallelism));
  }

  /**
   * Emits one substream after another: {@link #mergeSubstreamsWithParallelism} with 1. After {@code
   * groupBy} this works only if each substream ends before the next key arrives.
   */
  public Source<Out, Mat> concatSubstreams() {
    return mergeSubstreamsWithParallelism(1);
  }

  /** The attributes that were set on the substreams' operators as a whole. */
  public Attributes getAttributes() {
    return parts.each().attributes();
  }

  /** Replaces the attributes of the operators since the split, as a whole. */
  public SubSource<Out, Mat> withAttributes(Attributes attributes) {
    return new SubSource<>(parts.withAttributes(attributes));
  }

  /** Adds attributes to the operators since the split. */
  @Override
  public SubSource<Out, Mat> addAttributes(Attributes attributes) {
    return withAttributes(getAttributes().and(attributes));
  }

  /** Names the operators since the split, for error messages and logs. */
  public SubSource<Out, Mat> named(String name) {
    return addAttributes(Attributes.name(name));
  }

  /** Runs the operators since the split on an island of their own, one for each substream. */
  public SubSource<Out, Mat> async() {
    return addAttributes(Attributes.asyncBoundary());
  }

  /** The first 100 operators, on one line. The format may change. */
  @Override
  public String toString() {
    return Summary.of("SubSource", parts.merged(), parts.each());
  }
}
