package dev.weir.stream;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.SinkQueueWithCancel;
import dev.weir.function.Creator;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.function.Predicate;
import dev.weir.function.Procedure;
import dev.weir.graph.Attributes;
import dev.weir.graph.Blueprint;
import dev.weir.graph.Graph;
import dev.weir.graph.Inlet;
import dev.weir.graph.SinkShape;
import dev.weir.graph.SourceShape;
import dev.weir.graph.UniformFanOutShape;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.Summary;
import dev.weir.internal.operators.Deferral;
import dev.weir.internal.operators.async.MapBlocking;
import dev.weir.internal.operators.flow.DeferredSink;
import dev.weir.internal.operators.flow.Entrance;
import dev.weir.internal.operators.flow.Exit;
import dev.weir.internal.operators.sink.Cancelled;
import dev.weir.internal.operators.sink.CollectSink;
import dev.weir.internal.operators.sink.Count;
import dev.weir.internal.operators.sink.FoldSink;
import dev.weir.internal.operators.sink.Foreach;
import dev.weir.internal.operators.sink.Ignore;
import dev.weir.internal.operators.sink.OnComplete;
import dev.weir.internal.operators.sink.OneElement;
import dev.weir.internal.operators.sink.QueueSink;
import dev.weir.internal.operators.sink.Search;
import dev.weir.internal.operators.sink.Seq;
import dev.weir.internal.operators.sink.TakeLast;
import dev.weir.internal.operators.toreactive.PublisherSink;
import dev.weir.internal.step.SinkStep;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.Materializer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collector;
import org.reactivestreams.FlowAdapters;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;

/**
 * A blueprint with one inlet. Immutable: every method returns a new one.
 *
 * <p>Unless it says otherwise, a sink never <b>backpressures</b> or <b>cancels</b>, and its future
 * <b>completes</b> when upstream has. The future fails if the stream does. If the run drops that
 * future, as {@code source.to(sink)} does, the failure is logged.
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
  public static <R, T> Sink<T, CompletionStage<R>> fold(
      R zero, Function2<? super R, ? super T, ? extends R> function) {
    Arguments.notNull(zero, "zero");
    Arguments.notNull(function, "function");
    return fromGraph(StepGraph.sink("fold", function, () -> new FoldSink<T, R>(zero, function)));
  }

  /**
   * As {@link #fold}, but cancels as soon as {@code predicate} refuses a result, and gives that
   * result. It never tests {@code zero}. <b>Supervision</b> applies to the predicate too; the
   * element has been folded by then, and is not discarded.
   */
  public static <R, T> Sink<T, CompletionStage<R>> foldWhile(
      R zero,
      Predicate<? super R> predicate,
      Function2<? super R, ? super T, ? extends R> function) {
    return Flow.<T>create()
        .<R>foldWhile(zero, predicate, function)
        .toMat(Sink.<R>head(), Keep.right());
  }

  /**
   * As {@link #fold}, with one future at a time. <b>Backpressures</b> while that is pending.
   * <b>Supervision</b> applies to the future too, which must not complete with null.
   */
  public static <R, T> Sink<T, CompletionStage<R>> foldAsync(
      R zero, Function2<? super R, ? super T, ? extends CompletionStage<? extends R>> function) {
    return Flow.<T>create().<R>foldAsync(zero, function).toMat(Sink.<R>head(), Keep.right());
  }

  /**
   * Folds all elements into the first, or fails with {@link java.util.NoSuchElementException} if
   * there is none. <b>Discards</b> the value so far if the stream fails. <b>Supervision</b> applies
   * to the function; the element is discarded, and on a restart so is the value so far.
   */
  public static <T> Sink<T, CompletionStage<T>> reduce(
      Function2<? super T, ? super T, ? extends T> function) {
    return Flow.<T>create().reduce(function).toMat(Sink.<T>head(), Keep.right());
  }

  /**
   * Runs {@code collector} over all elements, with a new container in each run. <b>Supervision</b>
   * applies while it accumulates; the element is discarded, and a restart takes a new container.
   * What is in a container counts as delivered.
   */
  public static <R, T> Sink<T, CompletionStage<R>> collect(Collector<? super T, ?, R> collector) {
    Arguments.notNull(collector, "collector");
    return fromGraph(
        StepGraph.<T, CompletionStage<R>, SinkStep<T>>sink(
            "collect", () -> CollectSink.create(collector)));
  }

  /** Counts the elements. */
  public static <T> Sink<T, CompletionStage<Long>> count() {
    return fromGraph(StepGraph.sink("count", Count<T>::new));
  }

  /**
   * Whether any element passes the test; false if there is none. <b>Cancels</b> as soon as it
   * knows. <b>Supervision</b> applies to the predicate; the element is discarded.
   */
  public static <T> Sink<T, CompletionStage<Boolean>> exists(Predicate<? super T> predicate) {
    Arguments.notNull(predicate, "predicate");
    return fromGraph(StepGraph.sink("exists", predicate, () -> Search.<T>exists(predicate)));
  }

  /** As {@link #exists}, but whether every element passes the test; true if there is none. */
  public static <T> Sink<T, CompletionStage<Boolean>> forall(Predicate<? super T> predicate) {
    Arguments.notNull(predicate, "predicate");
    return fromGraph(StepGraph.sink("forall", predicate, () -> Search.<T>forall(predicate)));
  }

  /** The opposite of {@link #exists}. */
  public static <T> Sink<T, CompletionStage<Boolean>> none(Predicate<? super T> predicate) {
    Arguments.notNull(predicate, "predicate");
    return fromGraph(StepGraph.sink("none", predicate, () -> Search.<T>none(predicate)));
  }

  /** Gives each element to {@code action}. <b>Supervision</b> applies; the element is discarded. */
  public static <T> Sink<T, CompletionStage<Done>> foreach(Procedure<? super T> action) {
    Arguments.notNull(action, "action");
    return fromGraph(StepGraph.sink("foreach", action, () -> new Foreach<T>(action)));
  }

  /**
   * Starts {@code action} for each element. <b>Backpressures</b> while {@code parallelism} futures
   * are pending, and <b>completes</b> after upstream and the last of them. <b>Supervision</b>
   * applies to the action and its future; the element is discarded.
   */
  public static <T> Sink<T, CompletionStage<Done>> foreachAsync(
      int parallelism, Function<? super T, ? extends CompletionStage<Void>> action) {
    Arguments.notNull(action, "action");
    return Flow.<T>create().mapAsyncUnordered(parallelism, action).toMat(ignore(), Keep.right());
  }

  /**
   * Gives each element to an action that may block. Up to {@code parallelism} calls run at once on
   * the materializer's blocking dispatcher; with 1, they run in order. <b>Backpressures</b> while
   * that many run, and <b>completes</b> after upstream and the last of them. <b>Supervision</b>
   * applies; the element is discarded.
   */
  public static <T> Sink<T, CompletionStage<Done>> foreachBlocking(
      int parallelism, Procedure<? super T> action) {
    Arguments.positive(parallelism, "parallelism");
    Arguments.notNull(action, "action");
    Flow<T, Void, NotUsed> calls =
        Flow.fromGraph(
            StepGraph.waitingFlow(
                "foreachBlocking", action, () -> MapBlocking.<T>consuming(parallelism, action)));
    return calls.toMat(ignore(), Keep.right());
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

  /**
   * Gives the last {@code n} elements, or all if there are fewer, in an unmodifiable list.
   * <b>Discards</b> the ones it holds if the stream fails.
   */
  public static <T> Sink<T, CompletionStage<List<T>>> takeLast(int n) {
    Arguments.positive(n, "n");
    return fromGraph(StepGraph.sink("takeLast", () -> new TakeLast<T>(n)));
  }

  /**
   * Takes every element, and calls {@code callback} once: with the failure, an abrupt stop
   * included, or with nothing if the stream completed. If it throws, that is logged: there is no
   * stream left for <b>supervision</b> to save.
   */
  public static <T> Sink<T, NotUsed> onComplete(Procedure<Optional<Throwable>> callback) {
    Arguments.notNull(callback, "callback");
    return fromGraph(StepGraph.sink("onComplete", callback, () -> new OnComplete<T>(callback)));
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

  /** As {@link #queue(int)}, for one pull at a time. */
  public static <T> Sink<T, SinkQueueWithCancel<T>> queue() {
    return queue(1);
  }

  /**
   * Materializes a queue to pull the elements from, with up to {@code maxConcurrentPulls} waiting.
   *
   * <p><b>Buffers</b> as many elements as its {@linkplain Attributes#inputBuffer input buffer}
   * says, and <b>backpressures</b> when that is full. Completion and failure come after the
   * buffered elements, so the sink runs until those are pulled. <b>Discards</b> them if the queue
   * is cancelled or the materializer is shut down.
   */
  public static <T> Sink<T, SinkQueueWithCancel<T>> queue(int maxConcurrentPulls) {
    Arguments.positive(maxConcurrentPulls, "maxConcurrentPulls");
    return fromGraph(StepGraph.sink("queue", () -> QueueSink.<T>create(maxConcurrentPulls)));
  }

  /**
   * Materializes a source that continues this stream in another run. Demand, the ending and a
   * cancellation's cause pass between the two, and nothing is buffered. The source can be run once;
   * a second run fails. Until the first, this sink <b>backpressures</b>, for however long.
   */
  public static <T> Sink<T, Source<T, NotUsed>> source() {
    return fromGraph(new Exit<T, Source<T, NotUsed>>(Source::fromGraph));
  }

  /**
   * Materializes a Reactive Streams publisher of this run. Subscribers are called on the stream's
   * thread, so they must not block.
   *
   * <p><b>Backpressures</b> until a subscriber requests. A publisher that nobody subscribes to
   * waits until upstream ends or the materializer is shut down; to give up sooner, put a time-out
   * such as {@code backpressureTimeout} before it. A subscriber that comes after the end is told
   * how the stream ended. <b>Cancels</b> when its last subscriber has.
   *
   * <p>A subscriber that throws has cancelled, with that as the cause: it gets no further signal,
   * and what it threw is logged. <b>Supervision</b> does not apply, because rule 2.13 says so.
   *
   * <p>Without fan-out, nothing is buffered. With it, the sink <b>buffers</b> what the slowest
   * subscriber has not had yet, up to its {@linkplain Attributes#inputBuffer input buffer}, and a
   * newcomer starts where the slowest is. Completion waits for each subscriber's last element; a
   * failure does not. <b>Discards</b> an element that reached no subscriber.
   */
  public static <T> Sink<T, Publisher<T>> asPublisher(AsPublisher fanout) {
    return fromGraph(
        PublisherSink.<T, Publisher<T>>publishing(fansOut(fanout), publisher -> publisher));
  }

  /** As {@link #asPublisher}, for {@link java.util.concurrent.Flow}. */
  public static <T> Sink<T, java.util.concurrent.Flow.Publisher<T>> asFlowPublisher(
      AsPublisher fanout) {
    return fromGraph(
        PublisherSink.<T, java.util.concurrent.Flow.Publisher<T>>publishing(
            fansOut(fanout), FlowAdapters::toFlowPublisher));
  }

  private static boolean fansOut(AsPublisher fanout) {
    return Arguments.notNull(fanout, "fanout") == AsPublisher.WITH_FANOUT;
  }

  /**
   * Sends the elements to a Reactive Streams subscriber, as {@link #asPublisher} does without
   * fan-out. Each run subscribes it anew, and most subscribers accept that only once.
   */
  public static <T> Sink<T, NotUsed> fromSubscriber(Subscriber<? super T> subscriber) {
    return fromGraph(PublisherSink.<T>subscribing(Arguments.notNull(subscriber, "subscriber")));
  }

  /** As {@link #fromSubscriber}, for {@link java.util.concurrent.Flow}. */
  public static <T> Sink<T, NotUsed> fromFlowSubscriber(
      java.util.concurrent.Flow.Subscriber<? super T> subscriber) {
    return fromSubscriber(FlowAdapters.toSubscriber(Arguments.notNull(subscriber, "subscriber")));
  }

  /**
   * Asks for one element, and only then creates the sink that gets it and all others. That sink
   * inherits this one's attributes, and its materialized value completes this one's.
   *
   * <p>If no element comes, the value fails: with upstream's failure, or else with a {@link
   * dev.weir.NeverMaterializedException}. If {@code create} throws, so do the value and the stream;
   * <b>supervision</b> does not apply, since there is no sink to go on with. <b>Discards</b> the
   * first element if the stream fails or the new sink cancels before that has asked for it.
   */
  public static <T, M> Sink<T, CompletionStage<M>> lazySink(
      Creator<? extends Graph<SinkShape<T>, M>> create) {
    return fromGraph(Deferral.lazy("lazySink", create).graph(DeferredSink<T, M>::new));
  }

  /**
   * As {@link #lazySink}, with a future sink. While it waits for that it <b>backpressures</b>, and
   * holds back upstream's ending.
   */
  public static <T, M> Sink<T, CompletionStage<M>> lazyCompletionStageSink(
      Creator<? extends CompletionStage<? extends Graph<SinkShape<T>, M>>> create) {
    return fromGraph(
        Deferral.lazyFuture("lazyCompletionStageSink", create).graph(DeferredSink<T, M>::new));
  }

  /** As {@link #lazyCompletionStageSink}: the sink is not run before there is an element. */
  public static <T, M> Sink<T, CompletionStage<M>> completionStageSink(
      CompletionStage<? extends Graph<SinkShape<T>, M>> future) {
    return fromGraph(
        Deferral.future("completionStageSink", /* lazy= */ true, future)
            .graph(DeferredSink<T, M>::new));
  }

  /**
   * Runs the future sink as soon as it is there, even for an empty stream. Until then it
   * <b>backpressures</b>, and holds back upstream's ending. If the future fails, so do the value
   * and the stream.
   */
  public static <T, M> Sink<T, CompletionStage<M>> eagerCompletionStageSink(
      CompletionStage<? extends Graph<SinkShape<T>, M>> future) {
    return fromGraph(
        Deferral.future("eagerCompletionStageSink", /* lazy= */ false, future)
            .graph(DeferredSink<T, M>::new));
  }

  /**
   * Creates the sink as each run starts, from the run's materializer and this sink's attributes. If
   * {@code factory} throws, the value and the stream fail; <b>supervision</b> does not apply, since
   * there is no sink to go on with.
   */
  public static <T, M> Sink<T, CompletionStage<M>> fromMaterializer(
      Function2<Materializer, Attributes, ? extends Graph<SinkShape<T>, M>> factory) {
    return fromGraph(Deferral.fromMaterializer(factory).graph(DeferredSink<T, M>::new));
  }

  /** Puts a {@link TransformOperators#map map} before this sink. */
  public <T> Sink<T, Mat> contramap(Function<? super T, ? extends In> function) {
    return Flow.<T, In>fromFunction(function).toMat(this, Keep.right());
  }

  /** As {@link #preMaterialize(Materializer)}, on the shared materializer. */
  public Pair<Mat, Sink<In, NotUsed>> preMaterialize() {
    return preMaterialize(Materializer.shared());
  }

  /**
   * Starts this sink now, and returns its materialized value with a sink that leads into it.
   * Demand, the ending and a cancellation's cause pass between the two, and nothing is buffered.
   * The new sink can be run once; a second run is cancelled with a failure.
   */
  public Pair<Mat, Sink<In, NotUsed>> preMaterialize(Materializer materializer) {
    return Source.fromGraph(new Entrance<In>())
        .toMat(this, (entrance, value) -> Pair.create(value, fromGraph(entrance)))
        .run(materializer);
  }

  /** As {@link #runWith(Graph, Materializer)}, on the shared materializer. */
  public <M> M runWith(Graph<? extends SourceShape<? extends In>, M> source) {
    return runWith(source, Materializer.shared());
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

  /**
   * Feeds the sinks, in order, from the junction that a function makes for their number, such as
   * {@code n -> Broadcast.create(n)}. The result behaves as that junction does.
   */
  public static <T, U> Sink<T, NotUsed> combine(
      Graph<? extends SinkShape<? super U>, ?> first,
      Graph<? extends SinkShape<? super U>, ?> second,
      List<? extends Graph<? extends SinkShape<? super U>, ?>> rest,
      Function<Integer, ? extends Graph<UniformFanOutShape<T, U>, ?>> junction) {
    return Assembled.sinks(first, second, rest, junction);
  }

  /**
   * As {@link #combine(Graph, Graph, List, Function)}, and keeps every materialized value. With no
   * sink, the result cancels.
   */
  public static <T, U, M> Sink<T, List<M>> combine(
      List<? extends Graph<? extends SinkShape<? super U>, M>> sinks,
      Function<Integer, ? extends Graph<UniformFanOutShape<T, U>, ?>> junction) {
    return Assembled.sinks(sinks, junction);
  }

  /** As {@link #combine(Graph, Graph, List, Function)} for two, and combines their values. */
  public static <T, U, M1, M2, M> Sink<T, M> combineMat(
      Graph<? extends SinkShape<? super U>, M1> first,
      Graph<? extends SinkShape<? super U>, M2> second,
      Function<Integer, ? extends Graph<UniformFanOutShape<T, U>, ?>> junction,
      Function2<M1, M2, M> combine) {
    return Assembled.twoSinks(first, second, junction, combine);
  }

  /** The first 100 operators, on one line. The format may change. */
  @Override
  public String toString() {
    return Summary.of("Sink", Node.of(this));
  }
}
