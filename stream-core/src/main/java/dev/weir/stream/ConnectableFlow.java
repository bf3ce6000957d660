package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.function.Function2;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.SinkShape;
import dev.weir.graph.SourceShape;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.operators.toreactive.Processors;
import dev.weir.stage.Materializer;
import java.util.concurrent.CompletionStage;
import org.reactivestreams.FlowAdapters;
import org.reactivestreams.Processor;

/** The ways to close the ends of a {@link Flow}, and to run it. */
abstract class ConnectableFlow<In, Out, Mat> implements Graph<FlowShape<In, Out>, Mat> {
  /** Connects {@code sink}, and keeps this flow's materialized value. */
  public Sink<In, Mat> to(Graph<? extends SinkShape<? super Out>, ?> sink) {
    return toMat(sink, Keep.left());
  }

  /** Connects {@code sink}, and combines the materialized values. */
  public <M, Combined> Sink<In, Combined> toMat(
      Graph<? extends SinkShape<? super Out>, M> sink, Function2<Mat, M, Combined> combine) {
    return new Sink<>(new Linear(Node.of(this), Node.of(sink, "sink"), combine));
  }

  /**
   * A graph whose every run is a Reactive Streams processor: a {@link Source#asSubscriber}, this
   * flow, and a {@link Sink#asPublisher} with fan-out.
   */
  public RunnableGraph<Processor<In, Out>> toProcessor() {
    return Source.<In>asSubscriber()
        .<Out>via(this)
        .toMat(Sink.<Out>asPublisher(AsPublisher.WITH_FANOUT), Processors::join);
  }

  /** As {@link #toProcessor}, for {@link java.util.concurrent.Flow}. */
  public RunnableGraph<java.util.concurrent.Flow.Processor<In, Out>> toFlowProcessor() {
    return toProcessor().mapMaterializedValue(FlowAdapters::toFlowProcessor);
  }

  /** As {@link #preMaterialize(Materializer)}, on the shared materializer. */
  public Pair<Mat, Flow<In, Out, NotUsed>> preMaterialize() {
    return preMaterialize(Materializer.shared());
  }

  /**
   * Starts this flow now, and returns its materialized value with a flow that leads through it. The
   * new flow can be run once. Its ends are a {@link Sink#preMaterialize} and a {@link Sink#source}.
   */
  public Pair<Mat, Flow<In, Out, NotUsed>> preMaterialize(Materializer materializer) {
    Pair<Pair<Mat, Source<Out, NotUsed>>, Sink<In, NotUsed>> running =
        toMat(Sink.<Out>source(), Keep.both()).preMaterialize(materializer);
    return Pair.create(
        running.first().first(),
        Flow.bridged(Flow.fromSinkAndSource(running.second(), running.first().second())));
  }

  /** As {@link #runWith(Graph, Graph, Materializer)}, on the shared materializer. */
  public <A, B> Pair<A, B> runWith(
      Graph<? extends SourceShape<? extends In>, A> source,
      Graph<? extends SinkShape<? super Out>, B> sink) {
    return runWith(source, sink, Materializer.shared());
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

  /**
   * Closes a ring with {@code flow}, and keeps this flow's value. {@link GraphDSL} tells of cycles.
   */
  public RunnableGraph<Mat> join(Graph<? extends FlowShape<? super Out, ? extends In>, ?> flow) {
    return joinMat(flow, Keep.left());
  }

  /** Closes a ring with {@code flow}, and combines the materialized values. */
  public <M, Combined> RunnableGraph<Combined> joinMat(
      Graph<? extends FlowShape<? super Out, ? extends In>, M> flow,
      Function2<Mat, M, Combined> combine) {
    return new RunnableGraph<>(
        Coupling.FLOW_TO_FLOW.join(Node.of(this), Node.of(flow, "flow"), combine));
  }

  /** Closes the upper side of {@code bidi} with this flow, and keeps this flow's value. */
  public <I, O> Flow<I, O, Mat> join(BidiFlow<? super Out, O, I, ? extends In, ?> bidi) {
    return joinMat(bidi, Keep.left());
  }

  /** Closes the upper side of {@code bidi} with this flow, and combines the materialized values. */
  public <I, O, M, Combined> Flow<I, O, Combined> joinMat(
      BidiFlow<? super Out, O, I, ? extends In, M> bidi, Function2<Mat, M, Combined> combine) {
    return new Flow<>(Coupling.FLOW_TO_BIDI.join(Node.of(this), Node.of(bidi, "bidi"), combine));
  }

  /**
   * As {@link ConnectableSource#materializeIntoSource Source.materializeIntoSource}, on {@code
   * source.via(this)}.
   */
  public <M, T> Source<T, CompletionStage<NotUsed>> materializeIntoSource(
      Graph<? extends SourceShape<? extends In>, M> source,
      Graph<? extends SinkShape<? super Out>, ? extends CompletionStage<T>> sink) {
    return new Source<In, M>(Node.of(source, "source")).<Out>via(this).materializeIntoSource(sink);
  }
}
