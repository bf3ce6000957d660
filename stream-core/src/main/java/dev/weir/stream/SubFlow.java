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
 * A flow that {@code groupBy}, {@code splitWhen} or {@code splitAfter} has divided. Operators and
 * attributes apply to each substream, which gets stages of its own; the split itself takes its
 * attributes from the merged or sunk graph. Immutable: every method returns a new one.
 *
 * @param <In> the elements that the flow takes
 * @param <Out> the elements of each substream
 * @param <Mat> the materialized value of the flow; those of the substreams are dropped
 */
public final class SubFlow<In, Out, Mat> extends NarrowedSubFlow<In, Out, Mat> {
  private final Substreams parts;

  SubFlow(Substreams parts) {
    this.parts = parts;
  }

  /** See {@link SubSource#upcast}. */
  public static <I, Wide, T extends Wide, M> SubFlow<I, Wide, M> upcast(SubFlow<I, T, M> flow) {
    return new SubFlow<>(Arguments.notNull(flow, "flow").parts);
  }

  @Override
  public <T> SubFlow<In, T, Mat> via(Graph<? extends FlowShape<? super Out, ? extends T>, ?> flow) {
    return new SubFlow<>(parts.via(Node.of(flow, "flow")));
  }

  /** See {@link SubSource#to}. */
  public Sink<In, Mat> to(Graph<? extends SinkShape<? super Out>, ?> sink) {
    return new Sink<>(parts.into(Node.of(sink, "sink")));
  }

  /** See {@link SubSource#mergeSubstreams}. */
  public Flow<In, Out, Mat> mergeSubstreams() {
    return new Flow<>(parts.merged());
  }

  /** See {@link SubSource#mergeSubstreamsWithParallelism}. */
  public Flow<In, Out, Mat> mergeSubstreamsWithParallelism(int parallelism) {
    return new Flow<>(parts.merged(parallelism));
  }

  /** See {@link SubSource#concatSubstreams}. */
  public Flow<In, Out, Mat> concatSubstreams() {
    return mergeSubstreamsWithParallelism(1);
  }

  /** The attributes that were set on the substreams' operators as a whole. */
  public Attributes getAttributes() {
    return parts.each().attributes();
  }

  /** Replaces the attributes of the operators since the split, as a whole. */
  public SubFlow<In, Out, Mat> withAttributes(Attributes attributes) {
    return new SubFlow<>(parts.withAttributes(attributes));
  }

  /** Adds attributes to the operators since the split. */
  @Override
  public SubFlow<In, Out, Mat> addAttributes(Attributes attributes) {
    return withAttributes(getAttributes().and(attributes));
  }

  /** Names the operators since the split, for error messages and logs. */
  public SubFlow<In, Out, Mat> named(String name) {
    return addAttributes(Attributes.name(name));
  }

  /** Runs the operators since the split on an island of their own, one for each substream. */
  public SubFlow<In, Out, Mat> async() {
    return addAttributes(Attributes.asyncBoundary());
  }

  /** The first 100 operators, on one line. The format may change. */
  @Override
  public String toString() {
    return Summary.of("SubFlow", parts.merged(), parts.each());
  }
}
