package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.ThrottleMode;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.function.Predicate;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.SinkShape;
import dev.weir.internal.operators.async.MapAsync;
import dev.weir.internal.operators.async.MapAsyncPartitioned;
import dev.weir.internal.operators.async.MapBlocking;
import dev.weir.internal.operators.context.CollectData;
import dev.weir.internal.operators.context.Contexts;
import dev.weir.internal.operators.context.FilterData;
import dev.weir.internal.operators.context.MapContext;
import dev.weir.internal.operators.context.MapData;
import dev.weir.internal.operators.select.CollectType;
import dev.weir.internal.operators.select.DropRepeated;
import dev.weir.internal.operators.select.DropWhile;
import dev.weir.internal.operators.select.Limit;
import dev.weir.internal.operators.select.TakeWhile;
import dev.weir.internal.operators.transform.MapConcat;
import dev.weir.internal.operators.transform.MapElements;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;

/**
 * The operators of {@link SourceWithContext} and {@link FlowWithContext}. Each is its namesake on a
 * stream of pairs, with functions that see only the element.
 */
interface ContextOperators<Out, Ctx, Mat> {
  /**
   * Appends a flow of pairs, and keeps the materialized value of what came before it. This is the
   * way to every other operator; keeping the contexts in order is then up to you.
   */
  <T, C> ContextOperators<T, C, Mat> via(
      Graph<? extends FlowShape<? super Pair<Out, Ctx>, Pair<T, C>>, ?> flow);

  /**
   * Sends the elements through {@code flow} and their contexts around it. The flow must answer each
   * input with one output, in order. If it emits too much, or completes while it owes an answer,
   * the stream fails with an {@link IllegalStateException}. Until then nothing shows that it has
   * dropped or reordered an element: the later ones get the wrong contexts.
   *
   * <p><b>Emits</b> when the flow does. <b>Backpressures</b> with the flow, and while it holds an
   * {@linkplain dev.weir.graph.Attributes#inputBuffer input buffer} of contexts; so the flow must
   * answer before it has taken more. <b>Completes</b> with the flow. <b>Cancels</b> with
   * downstream. <b>Discards</b> elements and contexts apart, not as pairs.
   */
  default <T> ContextOperators<T, Ctx, Mat> unsafeDataVia(
      Graph<? extends FlowShape<? super Out, ? extends T>, ?> flow) {
    return via(Bypasses.<Out, T, Ctx, Object>dataVia("unsafeDataVia", /* optional= */ false, flow));
  }

  /** As {@link TransformOperators#map}. Each result has its element's context. */
  default <T> ContextOperators<T, Ctx, Mat> map(Function<? super Out, ? extends T> function) {
    Arguments.notNull(function, "function");
    return via(StepGraph.flow("map", function, () -> new MapData<Out, T, Ctx>(function)));
  }

  /** As {@link #map}, for the contexts. */
  default <C> ContextOperators<Out, C, Mat> mapContext(
      Function<? super Ctx, ? extends C> function) {
    Arguments.notNull(function, "function");
    return via(StepGraph.flow("mapContext", function, () -> new MapContext<Out, Ctx, C>(function)));
  }

  /**
   * As {@link TransformOperators#mapConcat}. All results of an element have its context, so
   * committing the first one's commits the rest too early. With no result the context is left out.
   */
  default <T> ContextOperators<T, Ctx, Mat> mapConcat(
      Function<? super Out, ? extends Iterable<? extends T>> function) {
    Arguments.notNull(function, "function");
    Function<Pair<Out, Ctx>, Iterable<Pair<T, Ctx>>> onPair =
        pair -> Contexts.<T, Ctx>ofEach(function.apply(pair.first()), pair.second());
    return via(
        StepGraph.flow(
            "mapConcat", function, () -> new MapConcat<Pair<Out, Ctx>, Pair<T, Ctx>>(onPair)));
  }

  /** As {@link SelectOperators#filter}. A context is left out with its element. */
  default ContextOperators<Out, Ctx, Mat> filter(Predicate<? super Out> predicate) {
    Arguments.notNull(predicate, "predicate");
    return via(
        StepGraph.flow("filter", predicate, () -> new FilterData<Out, Ctx>(predicate, true)));
  }

  /** As {@link #filter}, for the elements that do not satisfy the predicate. */
  default ContextOperators<Out, Ctx, Mat> filterNot(Predicate<? super Out> predicate) {
    Arguments.notNull(predicate, "predicate");
    return via(
        StepGraph.flow("filterNot", predicate, () -> new FilterData<Out, Ctx>(predicate, false)));
  }

  /** As {@link SelectOperators#collect}. A context is left out with its element. */
  default <T> ContextOperators<T, Ctx, Mat> collect(
      Function<? super Out, ? extends Optional<? extends T>> function) {
    return via(this.<T>collecting("collect", function, false));
  }

  /** The same as {@link #collect}. */
  default <T> ContextOperators<T, Ctx, Mat> mapOption(
      Function<? super Out, ? extends Optional<? extends T>> function) {
    return via(this.<T>collecting("mapOption", function, false));
  }

  /** As {@link SelectOperators#collectFirst}. */
  default <T> ContextOperators<T, Ctx, Mat> collectFirst(
      Function<? super Out, ? extends Optional<? extends T>> function) {
    return this.<T, Ctx>via(this.<T>collecting("collectFirst", function, false)).take(1);
  }

  /** As {@link SelectOperators#collectWhile}. */
  default <T> ContextOperators<T, Ctx, Mat> collectWhile(
      Function<? super Out, ? extends Optional<? extends T>> function) {
    return via(this.<T>collecting("collectWhile", function, true));
  }

  /** As {@link SelectOperators#collectType}. A context is left out with its element. */
  default <T> ContextOperators<T, Ctx, Mat> collectType(Class<T> type) {
    Class<T> boxed = CollectType.boxed(Arguments.notNull(type, "type"));
    Function<Out, Optional<T>> ofType =
        element -> boxed.isInstance(element) ? Optional.of(boxed.cast(element)) : Optional.empty();
    return via(StepGraph.flow("collectType", () -> new CollectData<Out, T, Ctx>(ofType, false)));
  }

  /** As {@link SelectOperators#take}. */
  default ContextOperators<Out, Ctx, Mat> take(long n) {
    return via(pairs().take(n));
  }

  /** As {@link SelectOperators#takeWhile(Predicate)}. */
  default ContextOperators<Out, Ctx, Mat> takeWhile(Predicate<? super Out> predicate) {
    return takeWhile(predicate, false);
  }

  /** As {@link SelectOperators#takeWhile(Predicate, boolean)}. */
  default ContextOperators<Out, Ctx, Mat> takeWhile(
      Predicate<? super Out> predicate, boolean inclusive) {
    Predicate<Pair<Out, Ctx>> test = testOfElement(predicate);
    return via(
        StepGraph.flow(
            "takeWhile", predicate, () -> new TakeWhile<Pair<Out, Ctx>>(test, false, inclusive)));
  }

  /** As {@link SelectOperators#takeUntil}. */
  default ContextOperators<Out, Ctx, Mat> takeUntil(Predicate<? super Out> predicate) {
    Predicate<Pair<Out, Ctx>> test = testOfElement(predicate);
    return via(
        StepGraph.flow(
            "takeUntil", predicate, () -> new TakeWhile<Pair<Out, Ctx>>(test, true, true)));
  }

  /** As {@link TimeOperators#takeWithin}. */
  default ContextOperators<Out, Ctx, Mat> takeWithin(Duration duration) {
    return via(pairs().takeWithin(duration));
  }

  /** As {@link SelectOperators#drop}. A context is left out with its element. */
  default ContextOperators<Out, Ctx, Mat> drop(long n) {
    return via(pairs().drop(n));
  }

  /** As {@link SelectOperators#dropWhile}. A context is left out with its element. */
  default ContextOperators<Out, Ctx, Mat> dropWhile(Predicate<? super Out> predicate) {
    Predicate<Pair<Out, Ctx>> test = testOfElement(predicate);
    return via(StepGraph.flow("dropWhile", predicate, () -> new DropWhile<Pair<Out, Ctx>>(test)));
  }

  /** As {@link TimeOperators#dropWithin}. A context is left out with its element. */
  default ContextOperators<Out, Ctx, Mat> dropWithin(Duration duration) {
    return via(pairs().dropWithin(duration));
  }

  /** As {@link SelectOperators#dropRepeated()}. Contexts are not compared. */
  default ContextOperators<Out, Ctx, Mat> dropRepeated() {
    return via(pairs().dropRepeated((earlier, later) -> earlier.first().equals(later.first())));
  }

  /** As {@link SelectOperators#dropRepeated(Function2)}. Contexts are not compared. */
  default ContextOperators<Out, Ctx, Mat> dropRepeated(
      Function2<? super Out, ? super Out, Boolean> same) {
    Arguments.notNull(same, "same");
    Function2<Pair<Out, Ctx>, Pair<Out, Ctx>, Boolean> ofPairs =
        (earlier, later) -> same.apply(earlier.first(), later.first());
    return via(
        StepGraph.flow("dropRepeated", same, () -> new DropRepeated<Pair<Out, Ctx>>(ofPairs)));
  }

  /** As {@link SelectOperators#limit}. */
  default ContextOperators<Out, Ctx, Mat> limit(long max) {
    return via(pairs().limit(max));
  }

  /** As {@link SelectOperators#limitWeighted}. */
  default ContextOperators<Out, Ctx, Mat> limitWeighted(
      long max, Function<? super Out, Long> costFunction) {
    Arguments.notNegative(max, "max");
    Function<Pair<Out, Ctx>, Long> cost = ofElement(costFunction, "costFunction");
    return via(
        StepGraph.flow("limitWeighted", costFunction, () -> new Limit<Pair<Out, Ctx>>(max, cost)));
  }

  /** As {@link AggregateOperators#grouped}. A group's context is the list of its members'. */
  default ContextOperators<List<Out>, List<Ctx>, Mat> grouped(int n) {
    return unzipped("grouped", pairs().grouped(n));
  }

  /** As {@link AggregateOperators#sliding}. A window's context is the list of its members'. */
  default ContextOperators<List<Out>, List<Ctx>, Mat> sliding(int n, int step) {
    return unzipped("sliding", pairs().sliding(n, step));
  }

  /** As {@link AsyncOperators#mapAsync}. Each result has its element's context. */
  default <T> ContextOperators<T, Ctx, Mat> mapAsync(
      int parallelism, Function<? super Out, ? extends CompletionStage<? extends T>> function) {
    Arguments.positive(parallelism, "parallelism");
    return via(
        StepGraph.waitingFlow(
            "mapAsync",
            Arguments.notNull(function, "function"),
            () ->
                new MapAsync<Pair<Out, Ctx>, Pair<T, Ctx>>(
                    parallelism,
                    true,
                    pair ->
                        Contexts.<T, Ctx>ofFuture(function.apply(pair.first()), pair.second()))));
  }

  /** As {@link AsyncOperators#mapAsyncPartitioned}. Each result has its element's context. */
  default <T, P> ContextOperators<T, Ctx, Mat> mapAsyncPartitioned(
      int parallelism,
      Function<? super Out, ? extends P> partitioner,
      Function2<? super Out, ? super P, ? extends CompletionStage<? extends T>> function) {
    return this.<T, P>partitioned(parallelism, /* ordered= */ true, partitioner, function);
  }

  /**
   * As {@link AsyncOperators#mapAsyncPartitionedUnordered}. Contexts keep their order only within a
   * partition, so commit them only if they count for one partition each.
   */
  default <T, P> ContextOperators<T, Ctx, Mat> mapAsyncPartitionedUnordered(
      int parallelism,
      Function<? super Out, ? extends P> partitioner,
      Function2<? super Out, ? super P, ? extends CompletionStage<? extends T>> function) {
    return this.<T, P>partitioned(parallelism, /* ordered= */ false, partitioner, function);
  }

  /** As {@link AsyncOperators#mapBlocking}. Each result has its element's context. */
  default <T> ContextOperators<T, Ctx, Mat> mapBlocking(
      int parallelism, Function<? super Out, ? extends T> function) {
    Arguments.positive(parallelism, "parallelism");
    return via(
        StepGraph.waitingFlow(
            "mapBlocking",
            Arguments.notNull(function, "function"),
            () ->
                MapBlocking.<Pair<Out, Ctx>, Pair<T, Ctx>>mapping(
                    parallelism,
                    true,
                    pair ->
                        Contexts.<T, Ctx>ofElement(function.apply(pair.first()), pair.second()))));
  }

  /** As {@link RateOperators#throttle(int, Duration)}. */
  default ContextOperators<Out, Ctx, Mat> throttle(int elements, Duration per) {
    return via(pairs().throttle(elements, per));
  }

  /** As {@link RateOperators#throttle(int, Duration, int, ThrottleMode)}. */
  default ContextOperators<Out, Ctx, Mat> throttle(
      int elements, Duration per, int maximumBurst, ThrottleMode mode) {
    return via(pairs().throttle(elements, per, maximumBurst, mode));
  }

  /** As {@link RateOperators#throttle(int, Duration, Function)}. */
  default ContextOperators<Out, Ctx, Mat> throttle(
      int cost, Duration per, Function<? super Out, Integer> costFunction) {
    return via(pairs().throttle(cost, per, ofElement(costFunction, "costFunction")));
  }

  /** As {@link RateOperators#throttle(int, Duration, int, Function, ThrottleMode)}. */
  default ContextOperators<Out, Ctx, Mat> throttle(
      int cost,
      Duration per,
      int maximumBurst,
      Function<? super Out, Integer> costFunction,
      ThrottleMode mode) {
    return via(
        pairs().throttle(cost, per, maximumBurst, ofElement(costFunction, "costFunction"), mode));
  }

  /** As {@link BranchOperators#alsoTo(Graph)}. The sink gets the elements. */
  default ContextOperators<Out, Ctx, Mat> alsoTo(Graph<? extends SinkShape<? super Out>, ?> sink) {
    return via(pairs().alsoTo(half("alsoTo", Pair::first, sink)));
  }

  /** As {@link BranchOperators#alsoTo(Graph)}. The sink gets the contexts. */
  default ContextOperators<Out, Ctx, Mat> alsoToContext(
      Graph<? extends SinkShape<? super Ctx>, ?> sink) {
    return via(pairs().alsoTo(half("alsoToContext", Pair::second, sink)));
  }

  /** As {@link BranchOperators#wireTap(Graph)}. The sink gets the elements. */
  default ContextOperators<Out, Ctx, Mat> wireTap(Graph<? extends SinkShape<? super Out>, ?> sink) {
    return via(pairs().wireTap(half("wireTap", Pair::first, sink)));
  }

  /** As {@link BranchOperators#wireTap(Graph)}. The sink gets the contexts. */
  default ContextOperators<Out, Ctx, Mat> wireTapContext(
      Graph<? extends SinkShape<? super Ctx>, ?> sink) {
    return via(pairs().wireTap(half("wireTapContext", Pair::second, sink)));
  }

  /** As {@link RecoveryOperators#mapError(Function)}. */
  default ContextOperators<Out, Ctx, Mat> mapError(
      Function<? super Throwable, ? extends Optional<? extends Throwable>> function) {
    return via(pairs().mapError(function));
  }

  /** As {@link RecoveryOperators#mapError(Class, Function)}. */
  default <E extends Throwable> ContextOperators<Out, Ctx, Mat> mapError(
      Class<E> type, Function<? super E, ? extends Throwable> function) {
    return via(pairs().mapError(type, function));
  }

  /** As {@link MonitorOperators#log(String)}, without the contexts. */
  default ContextOperators<Out, Ctx, Mat> log(String name) {
    return log(name, element -> element);
  }

  /** As {@link MonitorOperators#log(String, Function)}. */
  default ContextOperators<Out, Ctx, Mat> log(String name, Function<? super Out, ?> extract) {
    return via(pairs().log(name, this.<Object>ofElement(extract, "extract")));
  }

  /** As {@link MonitorOperators#log(String, System.Logger)}, without the contexts. */
  default ContextOperators<Out, Ctx, Mat> log(String name, System.Logger logger) {
    return log(name, element -> element, logger);
  }

  /** As {@link MonitorOperators#log(String, Function, System.Logger)}. */
  default ContextOperators<Out, Ctx, Mat> log(
      String name, Function<? super Out, ?> extract, System.Logger logger) {
    return via(pairs().log(name, this.<Object>ofElement(extract, "extract"), logger));
  }

  private Flow<Pair<Out, Ctx>, Pair<Out, Ctx>, NotUsed> pairs() {
    return Flow.create();
  }

  private <T> Function<Pair<Out, Ctx>, T> ofElement(
      Function<? super Out, ? extends T> function, String name) {
    Arguments.notNull(function, name);
    return pair -> function.apply(pair.first());
  }

  private Predicate<Pair<Out, Ctx>> testOfElement(Predicate<? super Out> predicate) {
    Arguments.notNull(predicate, "predicate");
    return pair -> predicate.test(pair.first());
  }

  private <T> Graph<FlowShape<Pair<Out, Ctx>, Pair<T, Ctx>>, NotUsed> collecting(
      String operator,
      Function<? super Out, ? extends Optional<? extends T>> function,
      boolean completeOnEmpty) {
    Arguments.notNull(function, "function");
    return StepGraph.flow(
        operator, function, () -> new CollectData<Out, T, Ctx>(function, completeOnEmpty));
  }

  /** {@code sink}, fed with one half of each pair. */
  private <T> Sink<Pair<Out, Ctx>, NotUsed> half(
      String operator,
      Function<Pair<Out, Ctx>, T> half,
      Graph<? extends SinkShape<? super T>, ?> sink) {
    return pairs().<T>via(ownMap(operator, half)).to(sink);
  }

  private ContextOperators<List<Out>, List<Ctx>, Mat> unzipped(
      String operator, Flow<Pair<Out, Ctx>, List<Pair<Out, Ctx>>, NotUsed> groups) {
    Function<List<Pair<Out, Ctx>>, Pair<List<Out>, List<Ctx>>> unzip = Contexts::unzip;
    return via(groups.<Pair<List<Out>, List<Ctx>>>via(ownMap(operator, unzip)));
  }

  /** A {@code map} whose function, not being the user's, says nothing of where it was declared. */
  private static <I, O> Graph<FlowShape<I, O>, NotUsed> ownMap(
      String operator, Function<I, O> function) {
    return StepGraph.flow(operator, () -> new MapElements<I, O>(function));
  }

  private <T, P> ContextOperators<T, Ctx, Mat> partitioned(
      int parallelism,
      boolean ordered,
      Function<? super Out, ? extends P> partitioner,
      Function2<? super Out, ? super P, ? extends CompletionStage<? extends T>> function) {
    Arguments.positive(parallelism, "parallelism");
    Function<Pair<Out, Ctx>, P> ofPair = this.<P>ofElement(partitioner, "partitioner");
    return via(
        StepGraph.waitingFlow(
            ordered ? "mapAsyncPartitioned" : "mapAsyncPartitionedUnordered",
            Arguments.notNull(function, "function"),
            () ->
                new MapAsyncPartitioned<Pair<Out, Ctx>, P, Pair<T, Ctx>>(
                    parallelism,
                    ordered,
                    ofPair,
                    (pair, partition) ->
                        Contexts.<T, Ctx>ofFuture(
                            function.apply(pair.first(), partition), pair.second()))));
  }
}
