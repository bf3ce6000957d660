package dev.weir.stream;

import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.graph.Blueprint;
import dev.weir.graph.ClosedShape;
import dev.weir.graph.Graph;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.Summary;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.Materializer;

/**
 * A blueprint with no open port. It may be run any number of times.
 *
 * @param <Mat> what each run hands to whoever started it
 */
public final class RunnableGraph<Mat> implements Graph<ClosedShape, Mat> {
  private final Node node;

  RunnableGraph(Node node) {
    this.node = node;
  }

  /** Gives a closed graph the methods of a runnable one. */
  public static <M> RunnableGraph<M> fromGraph(Graph<ClosedShape, M> graph) {
    return new RunnableGraph<>(Node.of(graph, "graph"));
  }

  /** Starts a run on the shared materializer, whose threads do not keep the JVM alive. */
  public Mat run() {
    return run(Materializer.shared());
  }

  /** Starts a run, and returns without waiting for it. */
  public Mat run(Materializer materializer) {
    return Arguments.notNull(materializer, "materializer").materialize(this);
  }

  @Override
  public ClosedShape shape() {
    return ClosedShape.getInstance();
  }

  @Override
  public Blueprint blueprint() {
    return node;
  }

  @Override
  public RunnableGraph<Mat> withAttributes(Attributes attributes) {
    return new RunnableGraph<>(node.withOwnAttributes(attributes));
  }

  @Override
  public RunnableGraph<Mat> addAttributes(Attributes attributes) {
    return withAttributes(getAttributes().and(attributes));
  }

  @Override
  public RunnableGraph<Mat> named(String name) {
    return addAttributes(Attributes.name(name));
  }

  @Override
  public RunnableGraph<Mat> async() {
    return addAttributes(Attributes.asyncBoundary());
  }

  /**
   * Changes the materialized value. The function runs inside {@code run()}, before any stage
   * starts.
   */
  public <M> RunnableGraph<M> mapMaterializedValue(Function<? super Mat, ? extends M> function) {
    return new RunnableGraph<>(node.mapValue(function));
  }

  /** The first 100 operators, on one line. The format may change. */
  @Override
  public String toString() {
    return Summary.of("RunnableGraph", Node.of(this));
  }
}
