package dev.weir.tests.faults;

import static dev.weir.stream.AsPublisher.WITHOUT_FANOUT;
import static dev.weir.tests.faults.Run.LENGTH;
import static dev.weir.tests.faults.Run.MOMENT;
import static dev.weir.tests.faults.Trait.CUTS;
import static dev.weir.tests.faults.Trait.DROPS;
import static dev.weir.tests.faults.Trait.RACES;

import dev.weir.BoundedSourceQueue;
import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.Pair;
import dev.weir.SourceQueueWithComplete;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Merge;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;

final class SourceRows extends Rows {
  SourceRows() {
    super("Source");
    ready();
    computed();
    deferred();
    fed();
    joined();
    without("they add no stage", "fromGraph, upcast");
    without(
        "they run a sink, which has its row",
        "run, runForeach, runFold, runFoldAsync, runReduce, await, toList");
  }

  private void ready() {
    source("from", r -> Source.<Token>from(() -> r.call(r.iterator(LENGTH))));
    source("fromArray", r -> Source.fromArray(new int[] {1, 2, 3}));
    source("single", r -> Source.single(1));
    source("items", r -> Source.items(1, 2, 3));
    source("fromOption", r -> Source.fromOption(Optional.of(1)));
    source("range", r -> Source.range(1, LENGTH));
    source("repeat", r -> Source.repeat(1).take(LENGTH));
    source("empty", r -> Source.empty());
    source("failed", r -> Source.failed(new IOException()).onErrorComplete(IOException.class));
    source("never", r -> Source.never().takeWithin(MOMENT));
    source("tick", r -> Source.tick(MOMENT, MOMENT, 1).take(LENGTH));
  }

  private void computed() {
    source("fromIterator", r -> Source.fromIterator(() -> r.call(r.iterator(LENGTH))));
    source("fromJavaStream", r -> Source.fromJavaStream(() -> javaStream(r, r.open())));
    source("cycle", r -> Source.cycle(() -> r.call(r.iterator(2))).take(3), CUTS);
    source("iterate", r -> Source.iterate(1, n -> r.call(n < LENGTH), n -> r.call(n + 1)));
    source("unfold", r -> Source.unfold(0, n -> step(r, r.call(n))));
    source("unfoldAsync", r -> Source.unfoldAsync(0, n -> r.laterMake(() -> step(r, n))));
    source(
        "unfoldResource",
        r -> Source.unfoldResource(r::open, s -> read(r, r.call(s)), s -> r.close(s, 0)));
    source(
        "unfoldResourceAsync",
        r ->
            Source.unfoldResourceAsync(
                () -> r.laterMake(r::open),
                s -> r.laterMake(() -> read(r, s)),
                s -> r.close(s, r).later(Done.getInstance())));
  }

  private static Stream<Token> javaStream(Run run, AtomicInteger resource) {
    return Stream.generate(run::make).limit(LENGTH).onClose(() -> run.close(resource, 0));
  }

  private static Optional<Pair<Integer, Token>> step(Run run, int state) {
    return state < LENGTH
        ? Optional.of(Pair.create(state + 1, run.ledger.newToken()))
        : Optional.empty();
  }

  private static Optional<Token> read(Run run, AtomicInteger ignored) {
    return step(run, run.ledger.tokens.size()).map(Pair::second);
  }

  private void deferred() {
    source("completionStage", r -> Source.completionStage(r.future(() -> 1)));
    source(
        "completionStageSource",
        r -> Source.completionStageSource(r.future(r::source)).mapMaterializedValue(r::watch));
    source("lazySingle", r -> Source.lazySingle(r::make));
    source("lazyCompletionStage", r -> Source.lazyCompletionStage(() -> r.laterMake(r::make)));
    source(
        "lazySource",
        r -> Source.lazySource(() -> r.call(r.source())).mapMaterializedValue(r::watch));
    source(
        "lazyCompletionStageSource",
        r ->
            Source.lazyCompletionStageSource(() -> r.later(r.source()))
                .mapMaterializedValue(r::watch));
    source(
        "fromMaterializer",
        r ->
            Source.fromMaterializer((m, attributes) -> r.call(r.source()))
                .mapMaterializedValue(r::watch));
  }

  private void fed() {
    source(
        "maybe", r -> Source.<Token>maybe().mapMaterializedValue(value -> promise(r, value)), CUTS);
    source("queue", r -> Source.<Token>queue(LENGTH).mapMaterializedValue(queue -> feed(r, queue)));
    source(
        "queue: with futures",
        r ->
            Source.<Token>queue(1, OverflowStrategy.backpressure(), LENGTH)
                .mapMaterializedValue(queue -> feed(r, queue)));
    for (var strategy : DROPPING) {
      source(
          "queue: " + strategy,
          r -> Source.<Token>queue(2, strategy).mapMaterializedValue(queue -> feed(r, queue)),
          DROPS,
          RACES);
    }
    source("create", r -> Source.<Token>create(LENGTH, queue -> feed(r, r.call(queue))));
    source(
        "fromPublisher",
        r ->
            Source.lazySource(
                () ->
                    Source.<Token>fromPublisher(
                        r.source().runWith(Sink.asPublisher(WITHOUT_FANOUT), r.materializer))));
    source("share", r -> r.source().share());
    source(
        "share: two consumers",
        r -> {
          Source<Token, ?> shared = r.source().share();
          return shared.merge(shared);
        },
        Trait.FORKS);
    source("toPublisher", r -> Source.fromPublisher(r.source().toPublisher(r.materializer)));
    source(
        "toFlowPublisher",
        r -> Source.fromFlowPublisher(r.source().toFlowPublisher(r.materializer)));
    source(
        "fromFlowPublisher",
        r ->
            Source.lazySource(
                () ->
                    Source.<Token>fromFlowPublisher(
                        r.source().runWith(Sink.asFlowPublisher(WITHOUT_FANOUT), r.materializer))));
    source(
        "asSubscriber",
        r ->
            Source.<Token>asSubscriber()
                .mapMaterializedValue(
                    s -> r.source().runWith(Sink.fromSubscriber(s), r.materializer)));
    source(
        "asFlowSubscriber",
        r ->
            Source.<Token>asFlowSubscriber()
                .mapMaterializedValue(
                    s -> r.source().runWith(Sink.fromFlowSubscriber(s), r.materializer)));
  }

  /** What a queue or a promise refuses is still the producer's. */
  private static void offer(Run run, Token token, boolean accepted) {
    if (!accepted) {
      run.take(token);
    }
  }

  private static NotUsed promise(Run run, CompletableFuture<Optional<Token>> value) {
    produce(
        run,
        1,
        t -> offer(run, t, value.complete(Optional.of(t))),
        () -> {},
        value::completeExceptionally);
    return run.watch(value);
  }

  private static NotUsed feed(Run run, BoundedSourceQueue<Token> queue) {
    return produce(
        run, LENGTH, t -> offer(run, t, queue.offer(t).isEnqueued()), queue::complete, queue::fail);
  }

  private static NotUsed feed(Run run, SourceQueueWithComplete<Token> queue) {
    run.watch(queue.watchCompletion());
    return produce(
        run,
        LENGTH,
        t ->
            run.watch(
                queue
                    .offer(t)
                    .whenComplete(
                        (answer, failure) -> offer(run, t, answer != null && answer.isEnqueued()))),
        queue::complete,
        queue::fail);
  }

  private static NotUsed produce(
      Run run, int length, Consumer<Token> offer, Runnable complete, Consumer<Throwable> fail) {
    return run.watch(
        run.source(length)
            .runForeach(offer::accept, run.materializer)
            .whenComplete(
                (done, failure) -> {
                  if (failure == null) {
                    complete.run();
                  } else {
                    fail.accept(failure);
                  }
                }));
  }

  private void joined() {
    source(
        "combine",
        r ->
            Source.<Token, Token, NotUsed>combine(
                List.of(r.source(2), r.source(2)), n -> Merge.<Token>create(n)));
    source("zipN", r -> Source.<Token>zipN(List.of(r.source(2), r.source(3), r.source(2))), CUTS);
    source(
        "zipWithN",
        r ->
            Source.<Token, Object>zipWithN(r::call, List.of(r.source(3), r.source(2), r.source(2))),
        CUTS);
    source(
        "mergePrioritizedN",
        r ->
            Source.<Token>mergePrioritizedN(
                List.of(Pair.create(r.source(2), 1), Pair.create(r.source(2), 3)), false));
    source(
        "optionalVia",
        r ->
            Source.optionalVia(
                r.source().map(r::ifEven), Flow.<Token, Token>fromFunction(r::call), Keep.none()));
    source(
        "asSourceWithContext", r -> r.source().asSourceWithContext(t -> r.call(t.id)).asSource());
  }
}
