package dev.weir.tests.microprofile;

import static dev.weir.tests.microprofile.Stages.erased;

import dev.weir.Pair;
import dev.weir.stage.Materializer;
import dev.weir.stream.AsPublisher;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.streams.operators.spi.Graph;
import org.eclipse.microprofile.reactive.streams.operators.spi.ReactiveStreamsEngine;
import org.eclipse.microprofile.reactive.streams.operators.spi.Stage;
import org.eclipse.microprofile.reactive.streams.operators.spi.SubscriberWithCompletionStage;
import org.reactivestreams.Processor;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;

/** Runs MicroProfile's graphs on Weir. */
record WeirEngine(Materializer materializer) implements ReactiveStreamsEngine {
  private record Consumed<T, R>(Subscriber<T> getSubscriber, CompletionStage<R> getCompletion)
      implements SubscriberWithCompletionStage<T, R> {}

  @Override
  public <T> Publisher<T> buildPublisher(Graph graph) {
    return erased(
        Stages.source(graph).runWith(Sink.asPublisher(AsPublisher.WITH_FANOUT), materializer));
  }

  @Override
  public <T, R> SubscriberWithCompletionStage<T, R> buildSubscriber(Graph graph) {
    Pair<Subscriber<Object>, CompletionStage<?>> ends =
        Source.asSubscriber().toMat(Stages.sink(graph), Keep.both()).run(materializer);
    return new Consumed<>(erased(ends.first()), erased(ends.second()));
  }

  @Override
  public <T, R> Processor<T, R> buildProcessor(Graph graph) {
    return erased(Stages.flow(List.copyOf(graph.getStages())).toProcessor().run(materializer));
  }

  @Override
  public <T> CompletionStage<T> buildCompletion(Graph graph) {
    List<Stage> stages = List.copyOf(graph.getStages());
    int last = stages.size() - 1;
    return erased(
        Stages.source(stages.subList(0, last))
            .runWith(Stages.last(stages.get(last)), materializer));
  }
}
