package dev.weir.tests.faults;

import static dev.weir.stream.AsPublisher.WITHOUT_FANOUT;
import static dev.weir.stream.AsPublisher.WITH_FANOUT;
import static dev.weir.tests.faults.Run.LENGTH;
import static dev.weir.tests.faults.Run.MOMENT;
import static dev.weir.tests.faults.Trait.CUTS;
import static dev.weir.tests.faults.Trait.FORKS;
import static dev.weir.tests.faults.Trait.SPARES;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.SinkQueueWithCancel;
import dev.weir.stage.Materializer;
import dev.weir.stream.Broadcast;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;

final class SinkRows extends Rows {
  SinkRows() {
    super("Sink");
    withResult();
    withoutResult();
    deferred();
    without(
        "they add no stage", "fromGraph, named, getAttributes, withAttributes, toMermaid, toDot");
    without("every row uses them", "mapMaterializedValue, async, addAttributes");
    without("it is to and run", "runWith");
  }

  private void withResult() {
    sink("foreach", r -> Sink.foreach(r::use));
    sink("foreachAsync", r -> numbered(r, Sink.foreachAsync(2, n -> r.<Void>later(null))));
    sink("fold", r -> Sink.<Integer, Token>fold(0, (sum, t) -> sum + r.use(t)));
    sink(
        "foldWhile",
        r -> Sink.<Integer, Token>foldWhile(0, sum -> r.call(sum < 5), (sum, t) -> sum + r.use(t)),
        CUTS);
    sink(
        "foldAsync",
        r -> numbered(r, Sink.<Integer, Integer>foldAsync(0, (sum, n) -> r.later(sum + n))));
    sink("reduce", r -> Sink.<Token>reduce(r::first));
    sink("seq", r -> Sink.<Token>seq());
    sink(
        "collect",
        r ->
            Sink.<Integer, Token>collect(
                Collectors.collectingAndThen(Collectors.summingInt(r::use), r::call)));
    sink("count", r -> numbered(r, Sink.count()));
    sink("head", r -> Sink.<Token>head(), CUTS);
    sink("headOption", r -> Sink.<Token>headOption(), CUTS);
    sink("last", r -> numbered(r, Sink.last()));
    sink("lastOption", r -> numbered(r, Sink.lastOption()));
    sink("takeLast", r -> Sink.<Token>takeLast(LENGTH));
    sink("exists", r -> Sink.<Token>exists(t -> r.use(t) == 3), CUTS);
    sink("forall", r -> Sink.<Token>forall(t -> r.use(t) < 3), CUTS);
    sink("none", r -> Sink.<Token>none(t -> r.use(t) > LENGTH));
    sink("ignore", r -> numbered(r, Sink.ignore()));
    sink("contramap", r -> Sink.<Token>seq().<Token>contramap(r::call));
  }

  /** For a sink that takes elements out of the stream without a word. */
  private static <M> Sink<Token, M> numbered(Run run, Sink<Integer, M> sink) {
    return sink.contramap(run::take);
  }

  private void withoutResult() {
    flow("cancelled", (f, r) -> f.wireTap(Sink.<Token>cancelled()));
    sink(
        "never",
        r -> Flow.<Token>create().takeWithin(MOMENT).toMat(Sink.never(), Keep.right()),
        CUTS);
    sink("onComplete", SinkRows::onComplete);
    sink("queue", r -> Sink.<Token>queue().mapMaterializedValue(queue -> pullAll(r, queue)));
    sink("source", r -> Sink.<Token>source().mapMaterializedValue(rest -> gather(r, rest)));
    sink(
        "asPublisher",
        r ->
            Sink.<Token>asPublisher(WITH_FANOUT)
                .mapMaterializedValue(p -> gather(r, Source.fromPublisher(p))));
    sink(
        "asFlowPublisher",
        r ->
            Sink.<Token>asFlowPublisher(WITHOUT_FANOUT)
                .mapMaterializedValue(p -> gather(r, Source.fromFlowPublisher(p))));
    without(
        "the rows of asSubscriber and asFlowSubscriber run them",
        "fromSubscriber, fromFlowSubscriber");
    sink(
        "combine",
        r ->
            Sink.<Token, Token, CompletionStage<Done>, NotUsed, CompletionStage<Done>>combineMat(
                Sink.<Token>foreach(r::use),
                r.<Token>sink(),
                n -> Broadcast.<Token>create(n, true),
                Keep.left()),
        FORKS,
        SPARES);
    sink(
        "preMaterialize",
        r ->
            Sink.<Token, CompletionStage<List<Token>>>fromMaterializer(
                    (m, attributes) -> preMaterialized(m))
                .mapMaterializedValue(SinkRows::flatten));
  }

  private static Sink<Token, CompletionStage<List<Token>>> preMaterialized(
      Materializer materializer) {
    var running = Sink.<Token>seq().preMaterialize(materializer);
    return running.second().mapMaterializedValue(ignored -> running.first());
  }

  private static Sink<Token, CompletionStage<Done>> onComplete(Run run) {
    CompletableFuture<Done> end = new CompletableFuture<>();
    return numbered(
            run,
            Sink.onComplete(
                failure ->
                    failure.ifPresentOrElse(
                        end::completeExceptionally, () -> end.complete(Done.getInstance()))))
        .mapMaterializedValue(ignored -> end);
  }

  private static CompletionStage<Done> pullAll(Run run, SinkQueueWithCancel<Token> queue) {
    return queue
        .pull()
        .thenCompose(
            element -> {
              run.ledger.emitted(element);
              return element.isEmpty()
                  ? CompletableFuture.completedFuture(Done.getInstance())
                  : pullAll(run, queue);
            });
  }

  private static CompletionStage<List<Token>> gather(Run run, Source<Token, NotUsed> rest) {
    return rest.map(run::call).runWith(Sink.seq(), run.materializer);
  }

  private void deferred() {
    sink(
        "lazySink",
        r ->
            Sink.lazySink(() -> r.call(Sink.<Token>seq())).mapMaterializedValue(SinkRows::flatten));
    sink(
        "lazyCompletionStageSink",
        r ->
            Sink.lazyCompletionStageSink(() -> r.later(Sink.<Token>seq()))
                .mapMaterializedValue(SinkRows::flatten));
    sink(
        "completionStageSink",
        r ->
            Sink.completionStageSink(r.future(Sink::<Token>seq))
                .mapMaterializedValue(SinkRows::flatten));
    sink(
        "eagerCompletionStageSink",
        r ->
            Sink.eagerCompletionStageSink(r.future(Sink::<Token>seq))
                .mapMaterializedValue(SinkRows::flatten));
    sink(
        "fromMaterializer",
        r ->
            Sink.fromMaterializer((m, attributes) -> r.call(Sink.<Token>seq()))
                .mapMaterializedValue(SinkRows::flatten));
  }

  private static <T> CompletionStage<T> flatten(CompletionStage<CompletionStage<T>> nested) {
    return nested.thenCompose(inner -> inner);
  }
}
