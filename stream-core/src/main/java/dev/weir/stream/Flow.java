package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.function.Creator;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.graph.Attributes;
import dev.weir.graph.BidiShape;
import dev.weir.graph.Blueprint;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.graph.SinkShape;
import dev.weir.graph.SourceShape;
import dev.weir.internal.blueprint.Bridge;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.Summary;
import dev.weir.internal.operators.Deferral;
import dev.weir.internal.operators.LogicGraph;
import dev.weir.internal.operators.async.RetriedBlocking;
import dev.weir.internal.operators.async.RetriedFutures;
import dev.weir.internal.operators.context.CollapseContext;
import dev.weir.internal.operators.context.Contexts;
import dev.weir.internal.operators.flow.CoupledTermination;
import dev.weir.internal.operators.flow.DeferredFlow;
import dev.weir.internal.operators.flow.FlattenOptional;
import dev.weir.internal.operators.toreactive.Processors;
import dev.weir.internal.operators.transform.Identity;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.CallPolicy;
import dev.weir.stage.Materializer;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.reactivestreams.Processor;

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

  /** A flow of just one {@link TransformOperators#map map}. */
  public static <I, O> Flow<I, O, NotUsed> fromFunction(Function<? super I, ? extends O> function) {
    return Flow.<I>create().map(function);
  }

  /**
   * Calls {@code function} for each element until a future of it succeeds, or a {@link CallPolicy}
   * gives up. Each run gets its policy from {@code policy}. This is what {@code CallFlow} in
   * stream-restart is built on; use that, unless you need a policy of your own.
   *
   * <p><b>Emits</b> each good result other than null: in upstream's order, or else as they come.
   * <b>Backpressures</b> while it holds {@code parallelism} elements, those that wait for another
   * attempt included. <b>Completes</b> after upstream and the last result. <b>Cancels</b> with
   * downstream, and then cancels its futures. For each element that it holds then, it
   * <b>discards</b> the result if there is one, and otherwise the element. <b>Supervision</b>
   * applies to what the policy throws, and to an {@link Error} from a call; the element is
   * discarded.
   */
  public static <I, O> Flow<I, O, NotUsed> fromCalls(
      int parallelism,
      boolean ordered,
      Function<? super Materializer, ? extends CallPolicy<? super I, ? super O>> policy,
      Function<? super I, ? extends CompletionStage<? extends O>> function) {
    Arguments.positive(parallelism, "parallelism");
    Arguments.notNull(policy, "policy");
    Arguments.notNull(function, "function");
    return fromGraph(
        StepGraph.waitingFlow(
            "fromCalls",
            function,
            () -> new RetriedFutures<I, O>(parallelism, ordered, policy, function)));
  }

  /**
   * As {@link #fromCalls}, for a function that blocks. It runs on the blocking dispatcher, must be
   * safe for threads, and must not return null. It is interrupted when its time is up, or the
   * stream ends.
   *
   * <p>A call that has timed out no longer counts towards {@code parallelism}, though it may ignore
   * the interrupt. While 256 such calls have not returned, no attempt begins.
   */
  public static <I, O> Flow<I, O, NotUsed> fromBlockingCalls(
      int parallelism,
      boolean ordered,
      Function<? super Materializer, ? extends CallPolicy<? super I, ? super O>> policy,
      Function<? super I, ? extends O> function) {
    Arguments.positive(parallelism, "parallelism");
    Arguments.notNull(policy, "policy");
    Arguments.notNull(function, "function");
    return fromGraph(
        StepGraph.waitingFlow(
            "fromBlockingCalls",
            function,
            () -> new RetriedBlocking<I, O>(parallelism, ordered, policy, function)));
  }

  /**
   * <b>Emits</b> the value of each optional that has one. <b>Backpressures</b>, <b>completes</b>
   * and <b>cancels</b> with its neighbours. Holds nothing.
   */
  public static <T> Flow<Optional<T>, T, NotUsed> flattenOptional() {
    return fromGraph(StepGraph.flow("flattenOptional", FlattenOptional<T>::new));
  }

  /** The same flow, with a wider type for what it emits. */
  public static <I, Wider, O extends Wider, M> Flow<I, Wider, M> upcast(Flow<I, O, M> flow) {
    return new Flow<>(Node.of(flow, "flow"));
  }

  /**
   * Sends what comes in to {@code sink}, and <b>emits</b> what {@code source} does. It
   * <b>backpressures</b> and <b>cancels</b> with the sink, and <b>completes</b> with the source.
   * Neither side hears of the other's end; {@link #fromSinkAndSourceCoupled} joins them.
   */
  public static <I, O> Flow<I, O, NotUsed> fromSinkAndSource(
      Graph<SinkShape<I>, ?> sink, Graph<SourceShape<O>, ?> source) {
    return fromSinkAndSourceMat(sink, source, Keep.none());
  }

  /** As {@link #fromSinkAndSource}, and combines the materialized values. */
  public static <I, O, A, B, M> Flow<I, O, M> fromSinkAndSourceMat(
      Graph<SinkShape<I>, A> sink, Graph<SourceShape<O>, B> source, Function2<A, B, M> combine) {
    return new Flow<>(
        Coupling.SINK_BESIDE_SOURCE.join(
            Node.of(sink, "sink"), Node.of(source, "source"), combine));
  }

  /**
   * As {@link #fromSinkAndSource}, but both sides end when either does. If upstream or the source
   * completes, or downstream or the sink cancels, the sink and downstream <b>complete</b> while
   * upstream and the source are <b>cancelled</b>. A failure reaches all four as the cause.
   * <b>Discards</b> an element that is on its way in at that moment.
   */
  public static <I, O> Flow<I, O, NotUsed> fromSinkAndSourceCoupled(
      Graph<SinkShape<I>, ?> sink, Graph<SourceShape<O>, ?> source) {
    return fromSinkAndSourceCoupledMat(sink, source, Keep.none());
  }

  /** As {@link #fromSinkAndSourceCoupled}, and combines the materialized values. */
  public static <I, O, A, B, M> Flow<I, O, M> fromSinkAndSourceCoupledMat(
      Graph<SinkShape<I>, A> sink, Graph<SourceShape<O>, B> source, Function2<A, B, M> combine) {
    String operator = "fromSinkAndSourceCoupled";
    Graph<BidiShape<I, I, O, O>, NotUsed> lanes =
        LogicGraph.of(
            operator,
            new BidiShape<I, I, O, O>(operator),
            (shape, attributes) -> new CoupledTermination(shape));
    return bridged(
        BidiFlow.fromGraph(lanes).join(fromSinkAndSourceMat(sink, source, combine), Keep.right()));
  }

  /** Notes that what happens at the flow's inlet reaches its outlet, though no wire shows it. */
  static <I, O, M> Flow<I, O, M> bridged(Flow<I, O, M> flow) {
    return new Flow<>(Bridge.mark(flow.node));
  }

  /**
   * Sends the elements through a Reactive Streams processor, which {@code create} makes for each
   * run, inside {@code run()}. The way in is a {@link Sink#fromSubscriber} and the way out a {@link
   * Source#fromPublisher}. A processor carries no cause with a cancellation, and what it drops does
   * not reach the discard hook.
   *
   * <p><b>Emits</b>, <b>backpressures</b>, <b>completes</b> and <b>cancels</b> as the processor
   * does. <b>Supervision</b> does not apply: what {@code create} throws comes out of {@code run()}.
   */
  public static <I, O> Flow<I, O, NotUsed> fromProcessor(
      Creator<? extends Processor<I, O>> create) {
    Arguments.notNull(create, "create");
    return fromProcessorMat(() -> Pair.create(create.create(), NotUsed.getInstance()));
  }

  /** As {@link #fromProcessor}, with a materialized value that comes with the processor. */
  public static <I, O, M> Flow<I, O, M> fromProcessorMat(
      Creator<? extends Pair<? extends Processor<I, O>, M>> create) {
    Arguments.notNull(create, "create");
    return bridged(
        fromSinkAndSourceMat(
            Sink.<I>asPublisher(AsPublisher.WITHOUT_FANOUT),
            Source.<O>asSubscriber(),
            (upstream, downstream) -> Processors.insert(upstream, create.create(), downstream)));
  }

  /** As {@link #fromProcessor}, for {@link java.util.concurrent.Flow}. */
  public static <I, O> Flow<I, O, NotUsed> fromFlowProcessor(
      Creator<? extends java.util.concurrent.Flow.Processor<I, O>> create) {
    Arguments.notNull(create, "create");
    return fromFlowProcessorMat(() -> Pair.create(create.create(), NotUsed.getInstance()));
  }

  /** As {@link #fromProcessorMat}, for {@link java.util.concurrent.Flow}. */
  public static <I, O, M> Flow<I, O, M> fromFlowProcessorMat(
      Creator<? extends Pair<? extends java.util.concurrent.Flow.Processor<I, O>, M>> create) {
    Arguments.notNull(create, "create");
    return fromProcessorMat(() -> Processors.adapt(create.create()));
  }

  /**
   * Passes the first demand upstream, and creates the flow when that element comes. From then on it
   * <b>emits</b>, <b>backpressures</b>, <b>completes</b> and <b>cancels</b> as that flow does. The
   * flow inherits this one's attributes, and its materialized value completes this one's.
   *
   * <p>If the stream ends before that, the value fails with a {@link
   * dev.weir.NeverMaterializedException} that has the cause. If {@code create} throws, so does the
   * stream; <b>supervision</b> does not apply, since there is no flow to go on with.
   * <b>Discards</b> the first element if the stream fails or is cancelled before the new flow has
   * asked for it.
   */
  public static <I, O, M> Flow<I, O, CompletionStage<M>> lazyFlow(
      Creator<? extends Graph<FlowShape<I, O>, M>> create) {
    return fromGraph(Deferral.lazy("lazyFlow", create).graph(DeferredFlow<I, O, M>::new));
  }

  /**
   * As {@link #lazyFlow}, with a future flow. While it waits for that it <b>backpressures</b>, and
   * holds back upstream's ending.
   */
  public static <I, O, M> Flow<I, O, CompletionStage<M>> lazyCompletionStageFlow(
      Creator<? extends CompletionStage<? extends Graph<FlowShape<I, O>, M>>> create) {
    return fromGraph(
        Deferral.lazyFuture("lazyCompletionStageFlow", create).graph(DeferredFlow<I, O, M>::new));
  }

  /**
   * Runs the future flow as soon as it is there, even for an empty stream, and <b>emits</b> and
   * <b>completes</b> as that does. Until then it <b>backpressures</b>, and holds back upstream's
   * ending. If the future fails, so does the stream. Then, or if downstream <b>cancels</b> first,
   * the value fails with a {@link dev.weir.NeverMaterializedException} that has the cause.
   */
  public static <I, O, M> Flow<I, O, CompletionStage<M>> completionStageFlow(
      CompletionStage<? extends Graph<FlowShape<I, O>, M>> future) {
    return fromGraph(
        Deferral.future("completionStageFlow", /* lazy= */ false, future)
            .graph(DeferredFlow<I, O, M>::new));
  }

  /**
   * As {@link #completionStageFlow}, but creates the flow as each run starts, from the run's
   * materializer and this flow's attributes. If {@code factory} throws, that counts as a failed
   * future; <b>supervision</b> does not apply, since there is no flow to go on with.
   */
  public static <I, O, M> Flow<I, O, CompletionStage<M>> fromMaterializer(
      Function2<Materializer, Attributes, ? extends Graph<FlowShape<I, O>, M>> factory) {
    return fromGraph(Deferral.fromMaterializer(factory).graph(DeferredFlow<I, O, M>::new));
  }

  /** Puts a {@link TransformOperators#map map} before this flow. */
  public <T> Flow<T, Out, Mat> contramap(Function<? super T, ? extends In> function) {
    return Flow.<T, In>fromFunction(function).viaMat(this, Keep.right());
  }

  /** Puts a {@link TransformOperators#map map} before this flow, and one after it. */
  public <T, U> Flow<T, U, Mat> dimap(
      Function<? super T, ? extends In> before, Function<? super Out, ? extends U> after) {
    return this.<T>contramap(Arguments.notNull(before, "before"))
        .map(Arguments.notNull(after, "after"));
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

  /**
   * Lets this flow carry the contexts itself, with a {@link TransformOperators#map map} on each
   * side. {@code collapseContext} makes its input of an element and its context, and {@code
   * extractContext} finds the context of its output.
   */
  public <T, CtxIn, C> FlowWithContext<T, CtxIn, Out, C, Mat> asFlowWithContext(
      Function2<? super T, ? super CtxIn, ? extends In> collapseContext,
      Function<? super Out, ? extends C> extractContext) {
    Arguments.notNull(collapseContext, "collapseContext");
    Graph<FlowShape<Pair<T, CtxIn>, In>, NotUsed> collapse =
        StepGraph.flow(
            "asFlowWithContext",
            collapseContext,
            () -> new CollapseContext<T, CtxIn, In>(collapseContext));
    return FlowWithContext.fromPairs(
        fromGraph(collapse)
            .<Out, Mat, Mat>viaMat(this, Keep.right())
            .via(Contexts.<Out, C>adding("asFlowWithContext", extractContext)));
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

  /**
   * After {@code first}, sends each present value through {@code flow} and each empty optional
   * around it. The order holds unless {@code flow} reads ahead, as an asynchronous one does.
   *
   * <p><b>Emits</b> when {@code flow} does, or an empty optional arrives. <b>Backpressures</b> with
   * {@code flow} and downstream, and holds one element of each kind, which it <b>discards</b> if it
   * stops; so it does with values that come after {@code flow} has cancelled. <b>Completes</b> when
   * upstream and {@code flow} have. <b>Cancels</b> with downstream.
   */
  public static <I, T, U, M1, M2, M> Flow<I, Optional<U>, M> optionalVia(
      Flow<I, Optional<T>, M1> first,
      Graph<? extends FlowShape<? super T, ? extends U>, M2> flow,
      Function2<M1, M2, M> combine) {
    return Arguments.notNull(first, "first").viaMat(Bypasses.<T, U, M2>optionalVia(flow), combine);
  }

  /** The first 100 operators, on one line. The format may change. */
  @Override
  public String toString() {
    return Summary.of("Flow", Node.of(this));
  }
}
