package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.graph.Attributes;
import dev.weir.graph.Blueprint;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.Outlet;
import dev.weir.graph.SinkShape;
import dev.weir.graph.SourceShape;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.engine.StepGraph;
import dev.weir.internal.operators.source.Ended;
import dev.weir.internal.operators.source.FromIterable;
import dev.weir.internal.operators.source.NeverSource;
import dev.weir.internal.operators.source.Range;
import dev.weir.internal.operators.source.Repeat;
import dev.weir.internal.operators.source.Single;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.Materializer;

/**
 * A blueprint with one outlet. Immutable: every method returns a new one.
 *
 * @param <Out> the elements, which are never null
 * @param <Mat> what each run hands to whoever started it
 */
public final class Source<Out, Mat> extends NarrowedSource<Out, Mat>
    implements Graph<SourceShape<Out>, Mat> {
  private final Node node;

  Source(Node node) {
    this.node = node;
  }

  /** Gives a graph of the right shape the methods of a source. */
  public static <T, M> Source<T, M> fromGraph(Graph<SourceShape<T>, M> graph) {
    return new Source<>(Node.of(graph, "graph"));
  }

  /**
   * Emits the elements of a new iterator in each run, and completes after the last.
   * <b>Supervision</b> applies to the iterator; a restart begins again with a new one.
   */
  public static <T> Source<T, NotUsed> from(Iterable<? extends T> elements) {
    Arguments.notNull(elements, "elements");
    return fromGraph(StepGraph.source("from", () -> new FromIterable<T>(elements)));
  }

  /** Emits one element, and completes. */
  public static <T> Source<T, NotUsed> single(T element) {
    Arguments.notNull(element, "element");
    return fromGraph(StepGraph.source("single", () -> new Single<>(element)));
  }

  /** Emits the numbers from {@code start} to {@code end}, both included, and completes. */
  public static Source<Integer, NotUsed> range(int start, int end) {
    return range(start, end, 1);
  }

  /** As {@link #range(int, int)}, in steps that may be negative. */
  public static Source<Integer, NotUsed> range(int start, int end, int step) {
    if (step == 0) {
      throw new IllegalArgumentException("step must not be 0");
    }
    return fromGraph(StepGraph.source("range", () -> new Range(start, end, step)));
  }

  /** Emits the same element for as long as it is wanted. */
  public static <T> Source<T, NotUsed> repeat(T element) {
    Arguments.notNull(element, "element");
    return fromGraph(StepGraph.source("repeat", () -> new Repeat<>(element)));
  }

  /** Completes at once. */
  public static <T> Source<T, NotUsed> empty() {
    return fromGraph(StepGraph.source("empty", () -> new Ended<T>(null)));
  }

  /** As {@link #empty()}, with the element type spelled out. */
  public static <T> Source<T, NotUsed> empty(Class<T> type) {
    Arguments.notNull(type, "type");
    return empty();
  }

  /** Fails at once. */
  public static <T> Source<T, NotUsed> failed(Throwable cause) {
    Arguments.notNull(cause, "cause");
    return fromGraph(StepGraph.source("failed", () -> new Ended<T>(cause)));
  }

  /** Neither emits nor completes. */
  public static <T> Source<T, NotUsed> never() {
    return fromGraph(StepGraph.source("never", NeverSource<T>::new));
  }

  @Override
  public <T> Source<T, Mat> via(Graph<? extends FlowShape<? super Out, ? extends T>, ?> flow) {
    return new Source<>(new Linear(node, Node.of(flow, "flow"), Combiners.LEFT));
  }

  @Override
  public <T, M, Combined> Source<T, Combined> viaMat(
      Graph<? extends FlowShape<? super Out, ? extends T>, M> flow,
      Function2<Mat, M, Combined> combine) {
    return new Source<>(new Linear(node, Node.of(flow, "flow"), combine));
  }

  /** Connects {@code sink}, and keeps this source's materialized value. */
  public RunnableGraph<Mat> to(Graph<? extends SinkShape<? super Out>, ?> sink) {
    return toMat(sink, Keep.left());
  }

  /** Connects {@code sink}, and combines the materialized values. */
  public <M, Combined> RunnableGraph<Combined> toMat(
      Graph<? extends SinkShape<? super Out>, M> sink, Function2<Mat, M, Combined> combine) {
    return new RunnableGraph<>(new Linear(node, Node.of(sink, "sink"), combine));
  }

  /** Runs into {@code sink} on the shared materializer, and returns the sink's value. */
  public <M> M runWith(Graph<? extends SinkShape<? super Out>, M> sink) {
    return runWith(sink, Materializer.shared());
  }

  /** Runs into {@code sink}, and returns the sink's value. */
  public <M> M runWith(Graph<? extends SinkShape<? super Out>, M> sink, Materializer materializer) {
    return toMat(sink, Keep.right()).run(materializer);
  }

  @Override
  public SourceShape<Out> shape() {
    return SourceShape.of(Outlet.create("Source.out"));
  }

  @Override
  public Blueprint blueprint() {
    return node;
  }

  @Override
  public Source<Out, Mat> withAttributes(Attributes attributes) {
    return new Source<>(node.withOwnAttributes(attributes));
  }

  @Override
  public Source<Out, Mat> addAttributes(Attributes attributes) {
    return withAttributes(getAttributes().and(attributes));
  }

  @Override
  public Source<Out, Mat> named(String name) {
    return addAttributes(Attributes.name(name));
  }

  @Override
  public Source<Out, Mat> async() {
    return addAttributes(Attributes.asyncBoundary());
  }

  /**
   * Changes the materialized value. The function runs inside {@code run()}, before any stage
   * starts.
   */
  public <M> Source<Out, M> mapMaterializedValue(Function<? super Mat, ? extends M> function) {
    return new Source<>(node.mapValue(function));
  }
}
