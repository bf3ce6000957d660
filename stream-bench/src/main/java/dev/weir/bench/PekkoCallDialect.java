package dev.weir.bench;

import static dev.weir.bench.Library.PARALLELISM;
import static dev.weir.bench.PekkoDialect.BLOCKING;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.runAsync;
import static java.util.concurrent.CompletableFuture.supplyAsync;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.apache.pekko.Done;
import org.apache.pekko.NotUsed;
import org.apache.pekko.stream.ActorAttributes;
import org.apache.pekko.stream.KillSwitches;
import org.apache.pekko.stream.Materializer;
import org.apache.pekko.stream.OverflowStrategy;
import org.apache.pekko.stream.javadsl.Flow;
import org.apache.pekko.stream.javadsl.Sink;
import org.apache.pekko.stream.javadsl.Source;
import org.apache.pekko.stream.javadsl.SourceQueueWithComplete;
import org.apache.pekko.stream.javadsl.StreamConverters;

/** Pekko's side of {@link WeirCallDialect}: the nearest that a user can write in a few lines. */
final class PekkoCallDialect {
  private PekkoCallDialect() {}

  static Source<Integer, NotUsed> mapOrElse(Source<Integer, NotUsed> source) {
    return source.collect(PekkoDialect.<Integer, Integer>partial(Optional::of));
  }

  static Source<Integer, NotUsed> mapBlockingUnordered(Source<Integer, NotUsed> source) {
    return source.mapAsyncUnordered(PARALLELISM, n -> supplyAsync(() -> n, BLOCKING));
  }

  static Source<Integer, NotUsed> mapParallel(Source<Integer, NotUsed> source) {
    return source.mapAsync(2, n -> supplyAsync(() -> n, Workload.POOL));
  }

  static Source<Integer, NotUsed> onBlockingDispatcher(Source<Integer, NotUsed> source) {
    return source.via(
        Flow.<Integer>create()
            .map(n -> n)
            .addAttributes(
                ActorAttributes.dispatcher("pekko.actor.default-blocking-io-dispatcher")));
  }

  static Source<Integer, NotUsed> calls(Source<Integer, NotUsed> source) {
    return source.mapAsync(
        PARALLELISM, n -> completedFuture(n).exceptionallyCompose(failure -> completedFuture(n)));
  }

  static Source<Integer, NotUsed> blockingCalls(Source<Integer, NotUsed> source) {
    return source.mapAsync(
        PARALLELISM,
        n ->
            supplyAsync(() -> n, BLOCKING)
                .exceptionallyCompose(failure -> supplyAsync(() -> n, BLOCKING)));
  }

  static Source<Integer, NotUsed> gracefulStop(Source<Integer, NotUsed> source) {
    return source.via(KillSwitches.shared("stop").<Integer>flow());
  }

  static Source<Integer, NotUsed> emitting(List<Integer> input) {
    return Source.<Integer>queue(16, OverflowStrategy.backpressure())
        .mapMaterializedValue(
            queue -> {
              BLOCKING.execute(() -> offerAll(input, queue));
              return NotUsed.getInstance();
            });
  }

  private static void offerAll(List<Integer> input, SourceQueueWithComplete<Integer> queue) {
    for (Integer n : input) {
      queue.offer(n).toCompletableFuture().join();
    }
    queue.complete();
  }

  static long sumInALoop(Source<Integer, NotUsed> source, Materializer materializer) {
    try (Stream<Integer> all = source.runWith(StreamConverters.asJavaStream(), materializer)) {
      return all.mapToLong(n -> n).sum();
    }
  }

  static Sink<Integer, CompletionStage<Done>> foreachBlocking(LongAdder sum) {
    return Sink.foreachAsync(PARALLELISM, n -> runAsync(() -> sum.add(n), BLOCKING));
  }
}
