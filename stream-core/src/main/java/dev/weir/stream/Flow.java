package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.graph.Attributes;
import dev.weir.graph.Blueprint;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.graph.SinkShape;
import dev.weir.graph.SourceShape;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.engine.StepGraph;
import dev.weir.internal.operators.transform.Identity;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.Materializer;

/**
 * A blueprint with one inlet and one outlet. Immutable: every method returns a new one.
 *
 * @param <In> the elements that it takes
 * @param <Out> the elements that it emits, which are never null
 * @param <Mat> what each run hands to whoever started it
 */
public final class Flow<In, Out, Mat> extends NarrowedFlow<In, Out, Mat>
    implements Graph<FlowShape<In, Out>, Mat> {
  private static final Node IDENTITY = Node.of(StepGraph.unplaced(1, 1, "identity", Identity::new));

  private final Node node;

  Flow(Node node) {
    this.node = node;
  }

  /** Gives a graph of the right shape the methods of a flow. */
  public static <I, O, M> Flow<I, O, M> fromGraph(Graph<FlowShape<I, O>, M> graph) {
    return new Flow<>(Node.of(graph, "graph"));
  }

  /** Passes elements on unchanged: the start of a flow that operators are appended to. */
  public static <T> Flow<T, T, NotUsed> create() {
    return new Flow<>(IDENTITY);
  }

  /** As {@link #create()}, with the element type spelled out. */
  public static <T> Flow<T, T, NotUsed> of(Class<T> type) {
    Arguments.notNull(type, "type");
    return create();
  }

  /** The same as {@code Flow.create().map(function)}. */
  public static <I, O> Flow<I, O, NotUsed> fromFunction(Function<I, O> function) {
    return Flow.<I>create().map(function);
  }

  @Override
  public <T> Flow<In, T, Mat> via(Graph<? extends FlowShape<? super Out, ? extends T>, ?> flow) {
    return new Flow<>(new Linear(node, Node.of(flow, "flow"), Combiners.LEFT));
  }

  @Override
  public <T, M, Combined> Flow<In, T, Combined> viaMat(
      Graph<? extends FlowShape<? super Out, ? extends T>, M> flow,
      Function2<Mat, M, Combined> combine) {
    return new Flow<>(new Linear(node, Node.of(flow, "flow"), combine));
  }

  /** Connects {@code sink}, and keeps this flow's materialized value. */
  public Sink<In, Mat> to(Graph<? extends SinkShape<? super Out>, ?> sink) {
    return toMat(sink, Keep.left());
  }

  /** Connects {@code sink}, and combines the materialized values. */
  public <M, Combined> Sink<In, Combined> toMat(
      Graph<? extends SinkShape<? super Out>, M> sink, Function2<Mat, M, Combined> combine) {
    return new Sink<>(new Linear(node, Node.of(sink, "sink"), combine));
  }

  /** Runs between {@code source} and {@code sink}, and returns their materialized values. */
  public <A, B> Pair<A, B> runWith(
      Graph<? extends SourceShape<? extends In>, A> source,
      Graph<? extends SinkShape<? super Out>, B> sink,
      Materializer materializer) {
    return new Source<In, A>(Node.of(source, "source"))
        .<Out>via(this)
        .toMat(sink, Keep.both())
        .run(materializer);
  }

  @Override
  public FlowShape<In, Out> shape() {
    return FlowShape.of(Inlet.create("Flow.in"), Outlet.create("Flow.out"));
  }

  @Override
  public Blueprint blueprint() {
    return node;
  }

  @Override
  public Flow<In, Out, Mat> withAttributes(Attributes attributes) {
    return new Flow<>(node.withOwnAttributes(attributes));
  }

  @Override
  public Flow<In, Out, Mat> addAttributes(Attributes attributes) {
    return withAttributes(getAttributes().and(attributes));
  }

  @Override
  public Flow<In, Out, Mat> named(String name) {
    return addAttributes(Attributes.name(name));
  }

  @Override
  public Flow<In, Out, Mat> async() {
    return addAttributes(Attributes.asyncBoundary());
  }

  /**
   * Changes the materialized value. The function runs inside {@code run()}, before any stage
   * starts.
   */
  public <M> Flow<In, Out, M> mapMaterializedValue(Function<? super Mat, ? extends M> function) {
    return new Flow<>(node.mapValue(function));
  }
}
