package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.graph.Attributes;
import dev.weir.graph.Blueprint;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.Summary;
import dev.weir.internal.util.Arguments;
import java.util.Optional;

/**
 * A flow whose elements each carry a context, as those of a {@link SourceWithContext} do.
 * Immutable: every method returns a new one.
 *
 * @param <In> the elements that it takes
 * @param <CtxIn> their contexts
 * @param <Out> the elements that it emits, which are never null
 * @param <Ctx> their contexts, which are never null
 * @param <Mat> what each run hands to whoever started it
 */
public final class FlowWithContext<In, CtxIn, Out, Ctx, Mat>
    extends NarrowedFlowWithContext<In, CtxIn, Out, Ctx, Mat>
    implements Graph<FlowShape<Pair<In, CtxIn>, Pair<Out, Ctx>>, Mat> {
  private final Flow<Pair<In, CtxIn>, Pair<Out, Ctx>, Mat> pairs;

  private FlowWithContext(Flow<Pair<In, CtxIn>, Pair<Out, Ctx>, Mat> pairs) {
    this.pairs = pairs;
  }

  /** Passes pairs on unchanged: the start of a flow that operators are appended to. */
  public static <T, C> FlowWithContext<T, C, T, C, NotUsed> create() {
    return fromPairs(Flow.<Pair<T, C>>create());
  }

  /** Takes the second of each pair as the context of the first. */
  public static <I, CI, O, CO, M> FlowWithContext<I, CI, O, CO, M> fromPairs(
      Flow<Pair<I, CI>, Pair<O, CO>, M> flow) {
    return new FlowWithContext<>(Arguments.notNull(flow, "flow"));
  }

  /** As {@link SourceWithContext#unsafeOptionalDataVia}, after a flow. */
  public static <I, T, U, C, M1, M2, M>
      FlowWithContext<I, C, Optional<U>, C, M> unsafeOptionalDataVia(
          FlowWithContext<I, C, Optional<T>, C, M1> first,
          Graph<? extends FlowShape<? super T, ? extends U>, M2> flow,
          Function2<M1, M2, M> combine) {
    Flow<Pair<Optional<T>, C>, Pair<Optional<U>, C>, M2> bypassed =
        Bypasses.dataVia("unsafeOptionalDataVia", /* optional= */ true, flow);
    return fromPairs(Arguments.notNull(first, "first").pairs.viaMat(bypassed, combine));
  }

  /** The flow of pairs of element and context. */
  public Flow<Pair<In, CtxIn>, Pair<Out, Ctx>, Mat> asFlow() {
    return pairs;
  }

  @Override
  public <T, C> FlowWithContext<In, CtxIn, T, C, Mat> via(
      Graph<? extends FlowShape<? super Pair<Out, Ctx>, Pair<T, C>>, ?> flow) {
    return fromPairs(pairs.via(flow));
  }

  @Override
  public FlowShape<Pair<In, CtxIn>, Pair<Out, Ctx>> shape() {
    return pairs.shape();
  }

  @Override
  public Blueprint blueprint() {
    return pairs.blueprint();
  }

  @Override
  public FlowWithContext<In, CtxIn, Out, Ctx, Mat> withAttributes(Attributes attributes) {
    return fromPairs(pairs.withAttributes(attributes));
  }

  @Override
  public FlowWithContext<In, CtxIn, Out, Ctx, Mat> addAttributes(Attributes attributes) {
    return fromPairs(pairs.addAttributes(attributes));
  }

  @Override
  public FlowWithContext<In, CtxIn, Out, Ctx, Mat> named(String name) {
    return fromPairs(pairs.named(name));
  }

  @Override
  public FlowWithContext<In, CtxIn, Out, Ctx, Mat> async() {
    return fromPairs(pairs.async());
  }

  /** See {@link Source#mapMaterializedValue}. */
  public <M> FlowWithContext<In, CtxIn, Out, Ctx, M> mapMaterializedValue(
      Function<? super Mat, ? extends M> function) {
    return fromPairs(pairs.<M>mapMaterializedValue(function));
  }

  /** The first 100 operators, on one line. The format may change. */
  @Override
  public String toString() {
    return Summary.of("FlowWithContext", Node.of(this));
  }
}
