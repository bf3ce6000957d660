package dev.weir.stream;

import dev.weir.Pair;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.graph.Attributes;
import dev.weir.graph.Blueprint;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.SinkShape;
import dev.weir.graph.SourceShape;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.Summary;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.Materializer;
import java.util.Optional;

/**
 * A source whose elements each carry a context, such as the offset to commit once the element has
 * been dealt with. Its operators work on the elements and take the contexts along; it lacks those
 * that would mix up their order. Immutable: every method returns a new one.
 *
 * <p>Underneath it is a source of pairs, and pairs are what the discard hook gets.
 *
 * @param <Out> the elements, which are never null
 * @param <Ctx> their contexts, which are never null
 * @param <Mat> what each run hands to whoever started it
 */
public final class SourceWithContext<Out, Ctx, Mat> extends NarrowedSourceWithContext<Out, Ctx, Mat>
    implements Graph<SourceShape<Pair<Out, Ctx>>, Mat> {
  private final Source<Pair<Out, Ctx>, Mat> pairs;

  private SourceWithContext(Source<Pair<Out, Ctx>, Mat> pairs) {
    this.pairs = pairs;
  }

  /** Takes the second of each pair as the context of the first. */
  public static <T, C, M> SourceWithContext<T, C, M> fromPairs(Source<Pair<T, C>, M> source) {
    return new SourceWithContext<>(Arguments.notNull(source, "source"));
  }

  /**
   * As {@link #unsafeDataVia} after {@code source}, for the present values. An empty optional goes
   * around {@code flow} with its context, and keeps its place.
   */
  public static <T, U, C, M1, M2, M> SourceWithContext<Optional<U>, C, M> unsafeOptionalDataVia(
      SourceWithContext<Optional<T>, C, M1> source,
      Graph<? extends FlowShape<? super T, ? extends U>, M2> flow,
      Function2<M1, M2, M> combine) {
    Flow<Pair<Optional<T>, C>, Pair<Optional<U>, C>, M2> bypassed =
        Bypasses.dataVia("unsafeOptionalDataVia", /* optional= */ true, flow);
    return fromPairs(Arguments.notNull(source, "source").pairs.viaMat(bypassed, combine));
  }

  /** The pairs of element and context. */
  public Source<Pair<Out, Ctx>, Mat> asSource() {
    return pairs;
  }

  @Override
  public <T, C> SourceWithContext<T, C, Mat> via(
      Graph<? extends FlowShape<? super Pair<Out, Ctx>, Pair<T, C>>, ?> flow) {
    return fromPairs(pairs.via(flow));
  }

  /** Connects a sink of pairs, and keeps this source's materialized value. */
  public RunnableGraph<Mat> to(Graph<? extends SinkShape<? super Pair<Out, Ctx>>, ?> sink) {
    return pairs.to(sink);
  }

  /** Connects a sink of pairs, and combines the materialized values. */
  public <M, Combined> RunnableGraph<Combined> toMat(
      Graph<? extends SinkShape<? super Pair<Out, Ctx>>, M> sink,
      Function2<Mat, M, Combined> combine) {
    return pairs.toMat(sink, combine);
  }

  /** As {@link #runWith(Graph, Materializer)}, on the shared materializer. */
  public <M> M runWith(Graph<? extends SinkShape<? super Pair<Out, Ctx>>, M> sink) {
    return pairs.runWith(sink);
  }

  /** Runs into a sink of pairs, and returns the sink's value. */
  public <M> M runWith(
      Graph<? extends SinkShape<? super Pair<Out, Ctx>>, M> sink, Materializer materializer) {
    return pairs.runWith(sink, materializer);
  }

  @Override
  public SourceShape<Pair<Out, Ctx>> shape() {
    return pairs.shape();
  }

  @Override
  public Blueprint blueprint() {
    return pairs.blueprint();
  }

  @Override
  public SourceWithContext<Out, Ctx, Mat> withAttributes(Attributes attributes) {
    return fromPairs(pairs.withAttributes(attributes));
  }

  @Override
  public SourceWithContext<Out, Ctx, Mat> addAttributes(Attributes attributes) {
    return fromPairs(pairs.addAttributes(attributes));
  }

  @Override
  public SourceWithContext<Out, Ctx, Mat> named(String name) {
    return fromPairs(pairs.named(name));
  }

  @Override
  public SourceWithContext<Out, Ctx, Mat> async() {
    return fromPairs(pairs.async());
  }

  /** See {@link Source#mapMaterializedValue}. */
  public <M> SourceWithContext<Out, Ctx, M> mapMaterializedValue(
      Function<? super Mat, ? extends M> function) {
    return fromPairs(pairs.<M>mapMaterializedValue(function));
  }

  /** The first 100 operators, on one line. The format may change. */
  @Override
  public String toString() {
    return Summary.of("SourceWithContext", Node.of(this));
  }
}
