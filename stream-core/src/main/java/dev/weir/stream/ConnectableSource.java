package dev.weir.stream;

import dev.weir.CloseableIterable;
import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.function.Function2;
import dev.weir.function.Procedure;
import dev.weir.graph.Graph;
import dev.weir.graph.SinkShape;
import dev.weir.graph.SourceShape;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.materialize.Awaiting;
import dev.weir.internal.operators.io.IntoPipe;
import dev.weir.internal.operators.io.Pipe;
import dev.weir.internal.operators.io.PipeIterable;
import dev.weir.internal.operators.share.Share;
import dev.weir.internal.operators.substream.MaterializeIntoSource;
import dev.weir.internal.operators.toreactive.RerunningPublisher;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.Materializer;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.reactivestreams.FlowAdapters;
import org.reactivestreams.Publisher;

/** The ways to connect a {@link Source} to a sink, and to run it. */
abstract class ConnectableSource<Out, Mat> implements Graph<SourceShape<Out>, Mat> {
  /** Connects {@code sink}, and keeps this source's materialized value. */
  public RunnableGraph<Mat> to(Graph<? extends SinkShape<? super Out>, ?> sink) {
    return toMat(sink, Keep.left());
  }

  /** Connects {@code sink}, and combines the materialized values. */
  public <M, Combined> RunnableGraph<Combined> toMat(
      Graph<? extends SinkShape<? super Out>, M> sink, Function2<Mat, M, Combined> combine) {
    return new RunnableGraph<>(new Linear(Node.of(this), Node.of(sink, "sink"), combine));
  }

  /** Runs into {@code sink} on the shared materializer, and returns the sink's value. */
  public <M> M runWith(Graph<? extends SinkShape<? super Out>, M> sink) {
    return runWith(sink, Materializer.shared());
  }

  /** Runs into {@code sink}, and returns the sink's value. */
  public <M> M runWith(Graph<? extends SinkShape<? super Out>, M> sink, Materializer materializer) {
    return toMat(sink, Keep.right()).run(materializer);
  }

  /** As {@link #run(Materializer)}, on the shared materializer. */
  public CompletionStage<Done> run() {
    return run(Materializer.shared());
  }

  /** Runs into {@link Sink#ignore}. */
  public CompletionStage<Done> run(Materializer materializer) {
    return runWith(Sink.ignore(), materializer);
  }

  /** As {@link #runForeach(Procedure, Materializer)}, on the shared materializer. */
  public CompletionStage<Done> runForeach(Procedure<? super Out> action) {
    return runForeach(action, Materializer.shared());
  }

  /** Runs into {@link Sink#foreach}. */
  public CompletionStage<Done> runForeach(
      Procedure<? super Out> action, Materializer materializer) {
    return runWith(Sink.foreach(action), materializer);
  }

  /** As {@link #runFold(Object, Function2, Materializer)}, on the shared materializer. */
  public <R> CompletionStage<R> runFold(
      R zero, Function2<? super R, ? super Out, ? extends R> function) {
    return runFold(zero, function, Materializer.shared());
  }

  /** Runs into {@link Sink#fold}. */
  public <R> CompletionStage<R> runFold(
      R zero, Function2<? super R, ? super Out, ? extends R> function, Materializer materializer) {
    return runWith(Sink.<R, Out>fold(zero, function), materializer);
  }

  /** As {@link #runFoldAsync(Object, Function2, Materializer)}, on the shared materializer. */
  public <R> CompletionStage<R> runFoldAsync(
      R zero, Function2<? super R, ? super Out, ? extends CompletionStage<? extends R>> function) {
    return runFoldAsync(zero, function, Materializer.shared());
  }

  /** Runs into {@link Sink#foldAsync}. */
  public <R> CompletionStage<R> runFoldAsync(
      R zero,
      Function2<? super R, ? super Out, ? extends CompletionStage<? extends R>> function,
      Materializer materializer) {
    return runWith(Sink.<R, Out>foldAsync(zero, function), materializer);
  }

  /** As {@link #runReduce(Function2, Materializer)}, on the shared materializer. */
  public CompletionStage<Out> runReduce(
      Function2<? super Out, ? super Out, ? extends Out> function) {
    return runReduce(function, Materializer.shared());
  }

  /** Runs into {@link Sink#reduce}. */
  public CompletionStage<Out> runReduce(
      Function2<? super Out, ? super Out, ? extends Out> function, Materializer materializer) {
    return runWith(Sink.<Out>reduce(function), materializer);
  }

  /** As {@link #await(Graph, Materializer)}, on the shared materializer. */
  public <R> R await(Graph<? extends SinkShape<? super Out>, ? extends CompletionStage<R>> sink) {
    return await(sink, Materializer.shared());
  }

  /**
   * Runs into {@code sink} on the calling thread, and returns the result of the sink's future.
   * Timers work as ever, and parts that are async or have a dispatcher run on their own threads.
   * What is still running when the result is there goes on in the background.
   *
   * <p>It may be called inside another stream's function. That stream then waits, and this thread
   * runs the async parts too, unless they have a dispatcher. In a simulation it drives the
   * simulation.
   *
   * <p>If the stream fails, an unchecked failure is thrown as it is.
   *
   * @throws java.util.concurrent.CompletionException caused by a checked failure; or by an {@link
   *     InterruptedException}, after an interrupt has stopped the stream. The thread's interrupt
   *     flag is then still set.
   */
  public <R> R await(
      Graph<? extends SinkShape<? super Out>, ? extends CompletionStage<R>> sink,
      Materializer materializer) {
    return Awaiting.await(
        new Linear(Node.of(this), Node.of(sink, "sink"), Keep.right()),
        Arguments.notNull(materializer, "materializer"));
  }

  /** As {@link #toList(Materializer)}, on the shared materializer. */
  public List<Out> toList() {
    return toList(Materializer.shared());
  }

  /** {@linkplain #await(Graph, Materializer) Awaits} all elements, as an unmodifiable list. */
  public List<Out> toList(Materializer materializer) {
    return await(Sink.<Out>seq(), materializer);
  }

  /** As {@link #toIterable(Materializer)}, on the shared materializer. */
  public CloseableIterable<Out> toIterable() {
    return toIterable(Materializer.shared());
  }

  /**
   * The elements, for a {@code for} loop. Each iterator starts a run of its own, which stays up to
   * 16 elements ahead of it, and {@code hasNext} waits for the next. In a simulation it drives the
   * simulation.
   *
   * <p>Close the result, or a loop that is left early keeps its stream running. Closing cancels,
   * and discards the elements that were not read.
   *
   * <p>After the elements that came before it, a failure is thrown as by {@link #await(Graph,
   * Materializer) await}. So is an interrupt, which also cancels the run.
   */
  public CloseableIterable<Out> toIterable(Materializer materializer) {
    Arguments.notNull(materializer, "materializer");
    Graph<SinkShape<Out>, Pipe<Out>> sink = StepGraph.sink("toIterable", IntoPipe<Out>::new);
    return new PipeIterable<>(() -> runWith(sink, materializer), materializer.scheduler());
  }

  /** As {@link #preMaterialize(Materializer)}, on the shared materializer. */
  public Pair<Mat, Source<Out, NotUsed>> preMaterialize() {
    return preMaterialize(Materializer.shared());
  }

  /**
   * Runs this source now, and returns its materialized value with a source of its elements. Runs of
   * that share the elements, as the subscribers of {@link Sink#asPublisher} with fan-out do, and
   * buffer as {@link Source#fromPublisher} does; so the cause of their cancellation does not come
   * back here. For one consumer, with causes and no buffer, there is {@link Sink#source}.
   */
  public Pair<Mat, Source<Out, NotUsed>> preMaterialize(Materializer materializer) {
    Pair<Mat, Publisher<Out>> run =
        toMat(Sink.<Out>asPublisher(AsPublisher.WITH_FANOUT), Keep.both()).run(materializer);
    return Pair.create(run.first(), Source.fromPublisher(run.second()));
  }

  /**
   * A source that, each time it starts, runs this one into {@code sink}. It materializes a future
   * that completes once that inner run has begun.
   *
   * <p><b>Emits</b> the result of the sink's future, unless that is null, and <b>completes</b>; or
   * fails with it. The inner run neither <b>backpressures</b> nor <b>cancels</b> with downstream:
   * after a cancellation its result is <b>discarded</b>, or its failure logged.
   */
  public <T> Source<T, CompletionStage<NotUsed>> materializeIntoSource(
      Graph<? extends SinkShape<? super Out>, ? extends CompletionStage<T>> sink) {
    RunnableGraph<? extends CompletionStage<T>> inner = toMat(sink, Keep.right());
    return Source.fromGraph(new MaterializeIntoSource<T>(inner));
  }

  /**
   * A source whose runs, its consumers, share one run of this one. The first consumer starts that
   * run, on its own materializer, and its materialized value is dropped. A stream is a consumer
   * from the moment that its {@code run()} returns. One that comes after this source has ended, or
   * after all others have left, starts a new run once all of the old one has stopped.
   *
   * <p><b>Emits</b> to a consumer every element from the first that no consumer had taken when it
   * joined. <b>Backpressures</b> when the slowest is 256 elements behind. <b>Completes</b> or fails
   * each consumer after its last element; a shutdown of that materializer is a failure.
   * <b>Cancels</b> this source when the last consumer leaves, with its cause, and <b>discards</b>
   * what none has taken.
   */
  public Source<Out, NotUsed> share() {
    return Source.fromGraph(Share.of(this));
  }

  /** As {@link #toPublisher(Materializer)}, on the shared materializer. */
  public Publisher<Out> toPublisher() {
    return toPublisher(Materializer.shared());
  }

  /**
   * A Reactive Streams publisher that runs this source anew for each subscriber, into {@link
   * Sink#asPublisher} without fan-out. Nothing runs until one subscribes, and the materialized
   * values are dropped. If a run cannot start, its subscriber gets the cause through {@code
   * onError}.
   */
  public Publisher<Out> toPublisher(Materializer materializer) {
    Arguments.notNull(materializer, "materializer");
    RunnableGraph<Publisher<Out>> graph =
        toMat(Sink.<Out>asPublisher(AsPublisher.WITHOUT_FANOUT), Keep.right());
    return new RerunningPublisher<>(() -> graph.run(materializer));
  }

  /** As {@link #toFlowPublisher(Materializer)}, on the shared materializer. */
  public java.util.concurrent.Flow.Publisher<Out> toFlowPublisher() {
    return toFlowPublisher(Materializer.shared());
  }

  /** As {@link #toPublisher(Materializer)}, for {@link java.util.concurrent.Flow}. */
  public java.util.concurrent.Flow.Publisher<Out> toFlowPublisher(Materializer materializer) {
    return FlowAdapters.toFlowPublisher(toPublisher(materializer));
  }
}
