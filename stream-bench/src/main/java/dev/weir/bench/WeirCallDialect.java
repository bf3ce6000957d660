package dev.weir.bench;

import static dev.weir.bench.Library.PARALLELISM;

import dev.weir.CloseableIterable;
import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.restart.CallFlow;
import dev.weir.stage.Materializer;
import dev.weir.stream.GracefulStop;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.LongAdder;

/** Operators for calls, which Pekko lacks. {@link PekkoCallDialect} has the same methods. */
final class WeirCallDialect {
  private WeirCallDialect() {}

  static Source<Integer, NotUsed> mapOrElse(Source<Integer, NotUsed> source) {
    return source.mapOrElse(n -> n, (n, failure) -> Optional.empty());
  }

  static Source<Integer, NotUsed> mapBlockingUnordered(Source<Integer, NotUsed> source) {
    return source.mapBlockingUnordered(PARALLELISM, n -> n);
  }

  static Source<Integer, NotUsed> mapParallel(Source<Integer, NotUsed> source) {
    return source.mapParallel(2, n -> n);
  }

  static Source<Integer, NotUsed> onBlockingDispatcher(Source<Integer, NotUsed> source) {
    return source.onBlockingDispatcher(part -> part.map(n -> n));
  }

  static Source<Integer, NotUsed> calls(Source<Integer, NotUsed> source) {
    return source.via(
        CallFlow.<Integer, Integer>async(CompletableFuture::completedFuture)
            .withParallelism(PARALLELISM)
            .toFlow());
  }

  static Source<Integer, NotUsed> blockingCalls(Source<Integer, NotUsed> source) {
    return source.via(
        CallFlow.<Integer, Integer>blocking(n -> n).withParallelism(PARALLELISM).toFlow());
  }

  static Source<Integer, NotUsed> gracefulStop(Source<Integer, NotUsed> source) {
    return source.via(GracefulStop.create().<Integer>flow());
  }

  static Source<Integer, NotUsed> emitting(List<Integer> input) {
    return Source.emitting(out -> input.forEach(out::emit));
  }

  static long sumInALoop(Source<Integer, NotUsed> source, Materializer materializer) {
    long sum = 0;
    try (CloseableIterable<Integer> all = source.toIterable(materializer)) {
      for (int n : all) {
        sum += n;
      }
    }
    return sum;
  }

  static Sink<Integer, CompletionStage<Done>> foreachBlocking(LongAdder sum) {
    return Sink.foreachBlocking(PARALLELISM, n -> sum.add(n));
  }
}
