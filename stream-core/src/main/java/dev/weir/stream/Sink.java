package dev.weir.stream;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.function.Procedure;
import dev.weir.graph.Attributes;
import dev.weir.graph.Blueprint;
import dev.weir.graph.Graph;
import dev.weir.graph.Inlet;
import dev.weir.graph.SinkShape;
import dev.weir.graph.SourceShape;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.engine.StepGraph;
import dev.weir.internal.operators.sink.Cancelled;
import dev.weir.internal.operators.sink.FoldSink;
import dev.weir.internal.operators.sink.Foreach;
import dev.weir.internal.operators.sink.Ignore;
import dev.weir.internal.operators.sink.OneElement;
import dev.weir.internal.operators.sink.Seq;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.Materializer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;

/**
 * A blueprint with one inlet. Immutable: every method returns a new one.
 *
 * <p>A sink's future fails if the stream does. If the run drops that future, as {@code
 * source.to(sink)} does, the failure is logged.
 *
 * @param <In> the elements that it takes
 * @param <Mat> what each run hands to whoever started it
 */
public final class Sink<In, Mat> implements Graph<SinkShape<In>, Mat> {
  private final Node node;

  Sink(Node node) {
    this.node = node;
  }

  /** Gives a graph of the right shape the methods of a sink. */
  public static <T, M> Sink<T, M> fromGraph(Graph<SinkShape<T>, M> graph) {
    return new Sink<>(Node.of(graph, "graph"));
  }

  /**
   * Folds all elements into one value. Every run starts from the same {@code zero}.
   * <b>Supervision</b> applies to the function; the element is discarded, and a restart goes back
   * to {@code zero}.
   */
  public static <R, T> Sink<T, CompletionStage<R>> fold(R zero, Function2<R, T, R> function) {
    Arguments.notNull(zero, "zero");
    Arguments.notNull(function, "function");
    return fromGraph(StepGraph.sink("fold", function, () -> new FoldSink<T, R>(zero, function)));
  }

  /** Gives each element to {@code action}. <b>Supervision</b> applies; the element is discarded. */
  public static <T> Sink<T, CompletionStage<Done>> foreach(Procedure<T> action) {
    Arguments.notNull(action, "action");
    return fromGraph(StepGraph.sink("foreach", action, () -> new Foreach<T>(action)));
  }

  /**
   * Gathers all elements into an unmodifiable list, which only {@code take} or {@code limit}
   * upstream can bound. <b>Discards</b> them if the stream fails.
   */
  public static <T> Sink<T, CompletionStage<List<T>>> seq() {
    return fromGraph(StepGraph.sink("seq", Seq<T>::new));
  }

  /**
   * Takes one element and cancels. Fails with {@link java.util.NoSuchElementException} if there is
   * none.
   */
  public static <T> Sink<T, CompletionStage<T>> head() {
    return fromGraph(
        StepGraph.sink(
            "head", () -> new OneElement<T, T>(true, found -> OneElement.required(found, "head"))));
  }

  /** Takes one element, if there is one, and cancels. */
  public static <T> Sink<T, CompletionStage<Optional<T>>> headOption() {
    return fromGraph(
        StepGraph.sink("headOption", () -> new OneElement<T, Optional<T>>(true, found -> found)));
  }

  /**
   * Gives the last element, or fails with {@link java.util.NoSuchElementException} if there is
   * none. <b>Discards</b> the latest element if the stream fails.
   */
  public static <T> Sink<T, CompletionStage<T>> last() {
    return fromGraph(
        StepGraph.sink(
            "last",
            () -> new OneElement<T, T>(false, found -> OneElement.required(found, "last"))));
  }

  /** Gives the last element, if there is one. <b>Discards</b> the latest if the stream fails. */
  public static <T> Sink<T, CompletionStage<Optional<T>>> lastOption() {
    return fromGraph(
        StepGraph.sink("lastOption", () -> new OneElement<T, Optional<T>>(false, found -> found)));
  }

  /** Takes every element, and does nothing with it. */
  public static <T> Sink<T, CompletionStage<Done>> ignore() {
    return fromGraph(StepGraph.sink("ignore", () -> new Ignore<T>(true)));
  }

  /** Never asks for an element and never cancels. Its future ends with upstream. */
  public static <T> Sink<T, CompletionStage<Done>> never() {
    return fromGraph(StepGraph.sink("never", () -> new Ignore<T>(false)));
  }

  /** Cancels at once. */
  public static <T> Sink<T, NotUsed> cancelled() {
    return fromGraph(StepGraph.sink("cancelled", Cancelled<T>::new));
  }

  /** Runs {@code source} into this sink, and returns the source's materialized value. */
  public <M> M runWith(
      Graph<? extends SourceShape<? extends In>, M> source, Materializer materializer) {
    return new Source<In, M>(Node.of(source, "source")).to(this).run(materializer);
  }

  @Override
  public SinkShape<In> shape() {
    return SinkShape.of(Inlet.create("Sink.in"));
  }

  @Override
  public Blueprint blueprint() {
    return node;
  }

  @Override
  public Sink<In, Mat> withAttributes(Attributes attributes) {
    return new Sink<>(node.withOwnAttributes(attributes));
  }

  @Override
  public Sink<In, Mat> addAttributes(Attributes attributes) {
    return withAttributes(getAttributes().and(attributes));
  }

  @Override
  public Sink<In, Mat> named(String name) {
    return addAttributes(Attributes.name(name));
  }

  @Override
  public Sink<In, Mat> async() {
    return addAttributes(Attributes.asyncBoundary());
  }

  /**
   * Changes the materialized value. The function runs inside {@code run()}, before any stage
   * starts.
   */
  public <M> Sink<In, M> mapMaterializedValue(Function<? super Mat, ? extends M> function) {
    return new Sink<>(node.mapValue(function));
  }
}
