package dev.weir.stream;

import dev.weir.BoundedSourceQueue;
import dev.weir.Done;
import dev.weir.Emitter;
import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.Pair;
import dev.weir.SourceQueueWithComplete;
import dev.weir.function.Creator;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.function.Predicate;
import dev.weir.function.Procedure;
import dev.weir.graph.ActorAttributes;
import dev.weir.graph.Attributes;
import dev.weir.graph.Blueprint;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.graph.UniformFanInShape;
import dev.weir.internal.blueprint.Attributed;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.Summary;
import dev.weir.internal.operators.Deferral;
import dev.weir.internal.operators.context.Contexts;
import dev.weir.internal.operators.fromreactive.FromPublisher;
import dev.weir.internal.operators.source.BoundedQueue;
import dev.weir.internal.operators.source.Cycle;
import dev.weir.internal.operators.source.DeferredSource;
import dev.weir.internal.operators.source.Emitting;
import dev.weir.internal.operators.source.Ended;
import dev.weir.internal.operators.source.FromCompletionStage;
import dev.weir.internal.operators.source.FromIterable;
import dev.weir.internal.operators.source.FromJavaStream;
import dev.weir.internal.operators.source.FromList;
import dev.weir.internal.operators.source.Iterate;
import dev.weir.internal.operators.source.LazyCompletionStage;
import dev.weir.internal.operators.source.LazySingle;
import dev.weir.internal.operators.source.Maybe;
import dev.weir.internal.operators.source.NeverSource;
import dev.weir.internal.operators.source.OverflowQueue;
import dev.weir.internal.operators.source.Range;
import dev.weir.internal.operators.source.Repeat;
import dev.weir.internal.operators.source.Single;
import dev.weir.internal.operators.source.Tick;
import dev.weir.internal.operators.source.Unfold;
import dev.weir.internal.operators.source.UnfoldAsync;
import dev.weir.internal.operators.source.UnfoldResource;
import dev.weir.internal.operators.source.UnfoldResourceAsync;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import dev.weir.runtime.Cancellable;
import dev.weir.stage.Materializer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.FlowAdapters;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;

/**
 * A blueprint with one outlet. Immutable: every method returns a new one.
 *
 * <p>Every source <b>emits</b> only on demand, and stops when downstream <b>cancels</b>. An element
 * that is part of the blueprint, or that a source has not fetched yet, is not <b>discarded</b>.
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

  /** With the node made first, the JIT can often do without this wrapper. */
  private static <T, M> Source<T, M> of(Node node) {
    return new Source<>(node);
  }

  /** Gives a graph of the right shape the methods of a source. */
  public static <T, M> Source<T, M> fromGraph(Graph<SourceShape<T>, M> graph) {
    return of(Node.of(graph, "graph"));
  }

  /**
   * Emits the elements of a new iterator in each run, and completes after the last.
   * <b>Supervision</b> applies to the iterator; a restart begins again with a new one.
   *
   * <p>An iterator that is broken for good would be tried for ever. So after 100,000 resumes or
   * 1,000 restarts without an element, the next failure fails the stream. A failure that comes 50
   * ms or more after the last, as a read time-out does, is not counted.
   */
  public static <T> Source<T, NotUsed> from(Iterable<? extends T> elements) {
    Arguments.notNull(elements, "elements");
    // A factory for each class, so that the JIT can do without a step that a copy replaces at once.
    return of(
        Node.of(
            FromList.canRead(elements)
                ? StepGraph.source("from", () -> new FromList<T>((List<? extends T>) elements))
                : StepGraph.source("from", () -> new FromIterable<T>(elements))));
  }

  /**
   * As {@link #from}, with an iterator that each run creates on the first demand. After an element
   * that met the last demand, {@code hasNext} is asked once that element has gone as far as it can.
   */
  public static <T> Source<T, NotUsed> fromIterator(
      Creator<? extends Iterator<? extends T>> create) {
    Arguments.notNull(create, "create");
    return fromGraph(StepGraph.source("fromIterator", create, () -> FromIterable.<T>of(create)));
  }

  /** As {@link #from}. The array is not copied: each run reads it anew. */
  public static <T> Source<T, NotUsed> fromArray(T[] array) {
    return from(Arrays.asList(Arguments.notNull(array, "array")));
  }

  /** As {@link #fromArray(Object[])}, boxing each element. */
  public static Source<Integer, NotUsed> fromArray(int[] array) {
    return range(0, Arguments.notNull(array, "array").length - 1).map(index -> array[index]);
  }

  /** As {@link #fromArray(Object[])}, boxing each element. */
  public static Source<Long, NotUsed> fromArray(long[] array) {
    return range(0, Arguments.notNull(array, "array").length - 1).map(index -> array[index]);
  }

  /** As {@link #fromArray(Object[])}, boxing each element. */
  public static Source<Double, NotUsed> fromArray(double[] array) {
    return range(0, Arguments.notNull(array, "array").length - 1).map(index -> array[index]);
  }

  /** Emits these elements, and completes. */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static <T> Source<T, NotUsed> items(T... items) {
    List<T> copy = new ArrayList<>(Arguments.notNull(items, "items").length);
    for (T item : items) {
      copy.add(Arguments.notNull(item, "Each of items"));
    }
    return from(copy);
  }

  /** Emits the value if there is one, and completes. */
  public static <T> Source<T, NotUsed> fromOption(Optional<? extends T> option) {
    return Arguments.notNull(option, "option").isPresent() ? single(option.get()) : empty();
  }

  /**
   * Emits the elements of a Java stream that each run creates as it starts, and <b>completes</b>
   * when one more is wanted than there is. The stream is closed once, on every way out.
   * <b>Supervision</b> does not apply: a Java stream that has thrown cannot go on.
   */
  public static <T> Source<T, NotUsed> fromJavaStream(
      Creator<? extends BaseStream<? extends T, ?>> create) {
    Arguments.notNull(create, "create");
    return fromGraph(
        StepGraph.source("fromJavaStream", create, () -> new FromJavaStream<T>(create)));
  }

  /**
   * Emits the elements of a new iterator whenever the last has run out, and never completes. An
   * empty iterator, or none, fails the stream. <b>Supervision</b> applies to an iterator that has
   * begun; a restart begins a new round. It has the limits of {@link #from}.
   */
  public static <T> Source<T, NotUsed> cycle(Creator<? extends Iterator<? extends T>> create) {
    Arguments.notNull(create, "create");
    return fromGraph(StepGraph.source("cycle", create, () -> new Cycle<T>(create)));
  }

  /** As {@link #iterate(Object, Predicate, Function)}, without end. */
  public static <T> Source<T, NotUsed> iterate(T seed, Function<? super T, ? extends T> next) {
    return iterate(seed, element -> true, next);
  }

  /**
   * Emits {@code seed}, then {@code next} of each element, computed when it is wanted.
   * <b>Completes</b> in place of the first that fails {@code hasNext}. <b>Supervision</b> does not
   * apply: there is no element to go on from.
   */
  public static <T> Source<T, NotUsed> iterate(
      T seed, Predicate<? super T> hasNext, Function<? super T, ? extends T> next) {
    Arguments.notNull(seed, "seed");
    Arguments.notNull(hasNext, "hasNext");
    Arguments.notNull(next, "next");
    return fromGraph(StepGraph.source("iterate", next, () -> new Iterate<T>(seed, hasNext, next)));
  }

  /**
   * On each demand, turns the state into the next state and an element. <b>Completes</b> when
   * {@code function} gives nothing. Every run begins with {@code initial}, so it should be
   * immutable. <b>Supervision</b> does not apply: there is no state to go on from.
   */
  public static <S extends @Nullable Object, T> Source<T, NotUsed> unfold(
      S initial, Function<? super S, Optional<Pair<S, T>>> function) {
    Arguments.notNull(function, "function");
    return fromGraph(
        StepGraph.source("unfold", function, () -> Unfold.<S, T>from(initial, function)));
  }

  /**
   * As {@link #unfold}, with one future at a time. <b>Discards</b> an element that comes after the
   * stream has stopped.
   */
  public static <S extends @Nullable Object, T> Source<T, NotUsed> unfoldAsync(
      S initial, Function<? super S, ? extends CompletionStage<Optional<Pair<S, T>>>> function) {
    Arguments.notNull(function, "function");
    return fromGraph(
        StepGraph.source("unfoldAsync", function, () -> UnfoldAsync.<S, T>from(initial, function)));
  }

  /**
   * Opens a resource as the run starts, emits what {@code read} gives, and <b>completes</b> when
   * that is nothing. All three functions may block: they run on the blocking dispatcher, behind an
   * async boundary, which reads ahead and <b>discards</b> what is left in it.
   *
   * <p>The resource is closed exactly once, on every way out. If that throws after the last
   * element, the stream fails; if the stream is ending for another reason, it is logged.
   * <b>Supervision</b> applies to {@code read}, within the limits of {@link #from}; a restart
   * closes the resource and opens a new one.
   */
  public static <T, R> Source<T, NotUsed> unfoldResource(
      Creator<? extends R> create,
      Function<? super R, ? extends Optional<? extends T>> read,
      Procedure<? super R> close) {
    Arguments.notNull(create, "create");
    Arguments.notNull(read, "read");
    Arguments.notNull(close, "close");
    Graph<SourceShape<T>, NotUsed> step =
        StepGraph.source(
            "unfoldResource", read, () -> new UnfoldResource<T, R>(create, read, close));
    return new Source<>(Attributed.withDefaults(Node.of(step), ActorAttributes.ioDispatcher()));
  }

  /**
   * As {@link #unfoldResource}, for functions that return a future and do not block. It reads only
   * on demand, and <b>completes</b> once the resource has closed. A stream that stops early closes
   * the resource without waiting for a read, whose element it then <b>discards</b>.
   */
  public static <T, R> Source<T, NotUsed> unfoldResourceAsync(
      Creator<? extends CompletionStage<? extends R>> create,
      Function<? super R, ? extends CompletionStage<? extends Optional<? extends T>>> read,
      Function<? super R, ? extends CompletionStage<Done>> close) {
    Arguments.notNull(create, "create");
    Arguments.notNull(read, "read");
    Arguments.notNull(close, "close");
    return fromGraph(new UnfoldResourceAsync<T, R>(create, read, close));
  }

  /** Emits one element, and completes. */
  public static <T> Source<T, NotUsed> single(T element) {
    Arguments.notNull(element, "element");
    return fromGraph(StepGraph.source("single", new Single.Known<>(element)));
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

  /** Emits the same element for as long as it is wanted, and never completes. */
  public static <T> Source<T, NotUsed> repeat(T element) {
    Arguments.notNull(element, "element");
    return fromGraph(StepGraph.source("repeat", () -> new Repeat<>(element)));
  }

  /** Completes at once. */
  public static <T> Source<T, NotUsed> empty() {
    return fromGraph(StepGraph.source("empty", new Single.Known<T>(null)));
  }

  /** As {@link #empty()}, with the element type spelled out. */
  public static <T> Source<T, NotUsed> empty(Class<T> type) {
    Arguments.notNull(type, "type");
    return empty();
  }

  /** Fails at once, and so never completes. */
  public static <T> Source<T, NotUsed> failed(Throwable cause) {
    Arguments.notNull(cause, "cause");
    return fromGraph(StepGraph.source("failed", () -> new Ended<T>(cause)));
  }

  /** Neither emits nor completes. */
  public static <T> Source<T, NotUsed> never() {
    return fromGraph(StepGraph.source("never", NeverSource<T>::new));
  }

  /**
   * Emits {@code tick} after {@code initialDelay}, and then {@code interval} after each tick. A
   * tick without demand is left out. <b>Completes</b> when the materialized value is cancelled.
   */
  public static <T> Source<T, Cancellable> tick(Duration initialDelay, Duration interval, T tick) {
    Arguments.notNegative(initialDelay, "initialDelay");
    Arguments.positive(interval, "interval");
    return fromGraph(new Tick<>(initialDelay, interval, Arguments.notNull(tick, "tick")));
  }

  /**
   * Emits the element, if any, that the materialized future is completed with, and
   * <b>completes</b>; or fails with that future. If the stream stops first, the future completes
   * empty, or with the stream's failure. <b>Discards</b> an element that was never wanted.
   */
  public static <T> Source<T, CompletableFuture<Optional<T>>> maybe() {
    return fromGraph(StepGraph.source("maybe", Maybe<T>::new));
  }

  /** Emits the future's value, unless that is null, and <b>completes</b>; or fails with it. */
  public static <T> Source<T, NotUsed> completionStage(CompletionStage<? extends T> future) {
    Arguments.notNull(future, "future");
    return fromGraph(StepGraph.source("completionStage", () -> new FromCompletionStage<T>(future)));
  }

  /**
   * Creates one element on the first demand, and <b>completes</b>. <b>Supervision</b> does not
   * apply: there is nothing to go on with.
   */
  public static <T> Source<T, NotUsed> lazySingle(Creator<? extends T> create) {
    Arguments.notNull(create, "create");
    return fromGraph(StepGraph.source("lazySingle", create, () -> new LazySingle<T>(create)));
  }

  /**
   * As {@link #completionStage}, with a future that is created on the first demand. <b>Discards</b>
   * a value that comes after the stream has stopped. <b>Supervision</b> does not apply: there is
   * nothing to go on with.
   */
  public static <T> Source<T, NotUsed> lazyCompletionStage(
      Creator<? extends CompletionStage<? extends T>> create) {
    Arguments.notNull(create, "create");
    return fromGraph(
        StepGraph.source("lazyCompletionStage", create, () -> new LazyCompletionStage<T>(create)));
  }

  /**
   * Creates and runs a source on the first demand, and then <b>emits</b> and <b>completes</b> as
   * that does. The future gives its materialized value; it fails with a {@link
   * dev.weir.NeverMaterializedException} if downstream cancels before any demand.
   * <b>Supervision</b> does not apply: there is no source to go on with.
   */
  public static <T, M> Source<T, CompletionStage<M>> lazySource(
      Creator<? extends Graph<SourceShape<T>, M>> create) {
    return fromGraph(DeferredSource.<T, M>graph(Deferral.lazy("lazySource", create)));
  }

  /** As {@link #lazySource}, and then as {@link #completionStageSource}. */
  public static <T, M> Source<T, CompletionStage<M>> lazyCompletionStageSource(
      Creator<? extends CompletionStage<? extends Graph<SourceShape<T>, M>>> create) {
    return fromGraph(
        DeferredSource.<T, M>graph(Deferral.lazyFuture("lazyCompletionStageSource", create)));
  }

  /**
   * Runs the future's source as soon as it is there, and then <b>emits</b> and <b>completes</b> as
   * that does. The materialized future gives its value; it fails with a {@link
   * dev.weir.StreamDetachedException} if downstream cancels first.
   */
  public static <T, M> Source<T, CompletionStage<M>> completionStageSource(
      CompletionStage<? extends Graph<SourceShape<T>, M>> future) {
    return fromGraph(
        DeferredSource.<T, M>graph(
            Deferral.future("completionStageSource", /* lazy= */ false, future)));
  }

  /**
   * As {@link #lazySource}, but the source is created as the run starts, from the run's
   * materializer and the attributes at this place.
   */
  public static <T, M> Source<T, CompletionStage<M>> fromMaterializer(
      Function2<Materializer, Attributes, ? extends Graph<SourceShape<T>, M>> factory) {
    return fromGraph(DeferredSource.<T, M>graph(Deferral.fromMaterializer(factory)));
  }

  /**
   * Emits what is offered to the materialized queue, which accepts or refuses each element on the
   * caller's thread. It buffers exactly {@code bufferSize} elements, <b>completes</b> after the
   * last once the queue is completed, and <b>discards</b> those that are left if the stream stops.
   */
  public static <T> Source<T, BoundedSourceQueue<T>> queue(int bufferSize) {
    Arguments.positive(bufferSize, "bufferSize");
    return fromGraph(StepGraph.source("queue", () -> BoundedQueue.<T>withCapacity(bufferSize)));
  }

  /** As {@link #queue(int, OverflowStrategy, int)}, with one offer that may wait. */
  public static <T> Source<T, SourceQueueWithComplete<T>> queue(
      int bufferSize, OverflowStrategy overflowStrategy) {
    return queue(bufferSize, overflowStrategy, 1);
  }

  /**
   * As {@link #queue(int)}, but an offer is answered by a future, and {@code overflowStrategy}
   * deals with one that finds the buffer full. That is decided as the offer is made, so a burst of
   * offers whose answers nobody waits for must fit the buffer. Accepted elements that make way for
   * a new one are <b>discarded</b>; one that is answered {@code Dropped} is still the caller's.
   *
   * <p>With the strategy {@code backpressure}, up to {@code maxConcurrentOffers} wait for room, and
   * the future of one more fails. With a {@code bufferSize} of 0, that many wait for demand under
   * any strategy, which then applies to them.
   */
  public static <T> Source<T, SourceQueueWithComplete<T>> queue(
      int bufferSize, OverflowStrategy overflowStrategy, int maxConcurrentOffers) {
    Arguments.notNegative(bufferSize, "bufferSize");
    Arguments.notNull(overflowStrategy, "overflowStrategy");
    Arguments.positive(maxConcurrentOffers, "maxConcurrentOffers");
    return fromGraph(
        StepGraph.source(
            "queue",
            () -> OverflowQueue.<T>create(bufferSize, overflowStrategy, maxConcurrentOffers)));
  }

  /**
   * As {@link #queue(int)}, handing each run's queue to {@code producer}. That is called inside
   * {@code run()}, before the stream starts, so it should register a listener or start a task
   * rather than wait for room. What it throws fails the queue; <b>supervision</b> does not apply.
   *
   * <p>An offer never waits: once the buffer is full, it is refused. <b>For a source that is
   * written as a loop, use {@link #emitting}.</b>
   */
  public static <T> Source<T, NotUsed> create(
      int bufferSize, Procedure<? super BoundedSourceQueue<T>> producer) {
    Arguments.notNull(producer, "producer");
    return Source.<T>queue(bufferSize)
        .mapMaterializedValue(queue -> BoundedQueue.handTo(producer, queue));
  }

  /**
   * A source that is written as a loop. Each run calls {@code loop} on the blocking dispatcher, at
   * the first demand, and <b>emits</b> what that gives to its {@link Emitter}. The loop may be 16
   * elements ahead of demand, or as many as an {@linkplain Attributes#inputBuffer input buffer}
   * says if one is set; then {@code emit} waits.
   *
   * <p><b>Completes</b> when the loop returns, or fails with what it throws, in both cases after
   * the buffered elements. <b>Supervision</b> does not apply: a loop that has thrown cannot go on.
   *
   * <p>If the stream ends first, the buffer is <b>discarded</b> and {@code emit} throws a {@link
   * java.util.concurrent.CancellationException}; a loop that is outside {@code emit} is also
   * interrupted. So its {@code finally} blocks run, though perhaps after the sink has its result.
   * {@link Materializer#whenTerminated} waits for them.
   */
  public static <T> Source<T, NotUsed> emitting(Procedure<? super Emitter<T>> loop) {
    Arguments.notNull(loop, "loop");
    return fromGraph(StepGraph.waitingSource("emitting", loop, () -> new Emitting<T>(loop)));
  }

  /**
   * Subscribes to {@code publisher} in each run, and <b>emits</b> what it sends. It requests a
   * whole {@linkplain Attributes#inputBuffer input buffer} ahead, and again when half is gone. It
   * <b>completes</b> or fails with the publisher, after the buffered elements. If the stream stops
   * first, it <b>cancels</b> the subscription and <b>discards</b> what is buffered or still comes.
   *
   * <p>A publisher that breaks a Reactive Streams rule is cancelled, and fails the stream with the
   * rule's number; if the stream has its ending by then, that is logged. Overlapping calls to
   * {@code onNext} (rule 1.3) are tolerated, and lose nothing.
   */
  public static <T> Source<T, NotUsed> fromPublisher(Publisher<? extends T> publisher) {
    Arguments.notNull(publisher, "publisher");
    return fromGraph(StepGraph.source("fromPublisher", () -> new FromPublisher<T>(publisher)));
  }

  /** As {@link #fromPublisher}, for the JDK's interfaces. */
  public static <T> Source<T, NotUsed> fromFlowPublisher(
      java.util.concurrent.Flow.Publisher<? extends T> publisher) {
    return fromPublisher(FlowAdapters.toPublisher(Arguments.notNull(publisher, "publisher")));
  }

  /**
   * As {@link #fromPublisher}, but materializes the subscriber, for you to subscribe. It takes one
   * subscription, and cancels any other.
   */
  public static <T> Source<T, Subscriber<T>> asSubscriber() {
    return fromGraph(StepGraph.source("asSubscriber", () -> new FromPublisher<T>(null)));
  }

  /** As {@link #asSubscriber}, for the JDK's interfaces. */
  public static <T> Source<T, java.util.concurrent.Flow.Subscriber<T>> asFlowSubscriber() {
    return Source.<T>asSubscriber().mapMaterializedValue(FlowAdapters::toFlowSubscriber);
  }

  /** The same source, seen as one of a wider element type. */
  public static <Wide, T extends Wide, M> Source<Wide, M> upcast(Source<T, M> source) {
    return new Source<>(Node.of(source, "source"));
  }

  @Override
  public <T> Source<T, Mat> via(Graph<? extends FlowShape<? super Out, ? extends T>, ?> flow) {
    Node next = Node.of(flow, "flow");
    return of(new Linear(node, next, Combiners.LEFT));
  }

  @Override
  public <T, M, Combined> Source<T, Combined> viaMat(
      Graph<? extends FlowShape<? super Out, ? extends T>, M> flow,
      Function2<Mat, M, Combined> combine) {
    return new Source<>(new Linear(node, Node.of(flow, "flow"), combine));
  }

  /**
   * As {@link TransformOperators#map map}, but keeps each element, with the function's result as
   * its context.
   */
  public <C> SourceWithContext<Out, C, Mat> asSourceWithContext(
      Function<? super Out, ? extends C> extractContext) {
    return SourceWithContext.fromPairs(
        via(Contexts.<Out, C>adding("asSourceWithContext", extractContext)));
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

  /**
   * Feeds the sources, in order, into the junction that a function makes for their number, such as
   * {@code n -> Merge.create(n)}. The result <b>emits</b> and <b>completes</b> as that junction
   * does.
   */
  public static <T, U> Source<U, NotUsed> combine(
      Graph<? extends SourceShape<? extends T>, ?> first,
      Graph<? extends SourceShape<? extends T>, ?> second,
      List<? extends Graph<? extends SourceShape<? extends T>, ?>> rest,
      Function<Integer, ? extends Graph<? extends UniformFanInShape<T, U>, ?>> junction) {
    return Assembled.sources(first, second, rest, junction);
  }

  /**
   * As {@link #combine(Graph, Graph, List, Function)}, and keeps every materialized value. With no
   * source, the result is empty.
   */
  public static <T, U, M> Source<U, List<M>> combine(
      List<? extends Graph<? extends SourceShape<? extends T>, M>> sources,
      Function<Integer, ? extends Graph<? extends UniformFanInShape<T, U>, ?>> junction) {
    return Assembled.sources(sources, junction);
  }

  /** As {@link #combine(Graph, Graph, List, Function)} for two, and combines their values. */
  public static <T, U, M1, M2, M> Source<U, M> combineMat(
      Graph<? extends SourceShape<? extends T>, M1> first,
      Graph<? extends SourceShape<? extends T>, M2> second,
      Function<Integer, ? extends Graph<? extends UniformFanInShape<T, U>, ?>> junction,
      Function2<M1, M2, M> combine) {
    return Assembled.twoSources(first, second, junction, combine);
  }

  /**
   * Emits lists of one element of each source, and <b>completes</b> after the shortest, as {@link
   * ZipN} does. Empty with no source.
   */
  public static <T> Source<List<T>, NotUsed> zipN(
      List<? extends Graph<? extends SourceShape<? extends T>, ?>> sources) {
    return Assembled.zipN(sources);
  }

  /**
   * As {@link #zipN}, and emits a function of each list. <b>Supervision</b> applies to it; the
   * elements are discarded.
   */
  public static <T, O> Source<O, NotUsed> zipWithN(
      Function<? super List<T>, ? extends O> function,
      List<? extends Graph<? extends SourceShape<? extends T>, ?>> sources) {
    return Assembled.<T, O>zipWithN(function, sources);
  }

  /**
   * Merges sources by their priorities, as {@link MergePrioritized} does. <b>Completes</b> after
   * all of them or, with {@code eagerComplete}, the first. Empty with no source.
   */
  public static <T> Source<T, NotUsed> mergePrioritizedN(
      List<? extends Pair<? extends Graph<? extends SourceShape<? extends T>, ?>, Integer>>
          sourcesAndPriorities,
      boolean eagerComplete) {
    return Assembled.mergePrioritizedN(sourcesAndPriorities, eagerComplete);
  }

  /** As {@link Flow#optionalVia}, after a source. */
  public static <T, U, M1, M2, M> Source<Optional<U>, M> optionalVia(
      Source<Optional<T>, M1> source,
      Graph<? extends FlowShape<? super T, ? extends U>, M2> flow,
      Function2<M1, M2, M> combine) {
    return Arguments.notNull(source, "source")
        .viaMat(Bypasses.<T, U, M2>optionalVia(flow), combine);
  }

  /** The first 100 operators, on one line. The format may change. */
  @Override
  public String toString() {
    return Summary.of("Source", Node.of(this));
  }
}
