package dev.weir.bench;

import static dev.weir.bench.Everyday.BATCH;
import static dev.weir.bench.Everyday.MINUTE;
import static dev.weir.bench.Library.BUFFER;
import static dev.weir.bench.Library.KEYS;
import static dev.weir.bench.Library.PARALLELISM;
import static dev.weir.bench.WeirCensus.now;
import static dev.weir.bench.WeirDialect.partial;

import dev.weir.DelayOverflowStrategy;
import dev.weir.OverflowStrategy;
import dev.weir.Pair;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The census of the operators with one input and one output. */
final class WeirCensusOperators {
  private WeirCensusOperators() {}

  static void addTo(WeirCensus census) {
    transform(census);
    select(census);
    aggregate(census);
    futures(census);
    time(census);
    rate(census);
    streamsOfStreams(census);
    recover(census);
    observe(census);
  }

  private static void transform(WeirCensus c) {
    c.row("map", c.total + c.size, s -> s.map(n -> n + 1));
    c.row("mapConcat", 2 * c.total, s -> s.mapConcat(n -> List.of(n, n)));
    c.row(
        "statefulMap",
        2 * c.total - c.size,
        s ->
            s.statefulMap(
                () -> 0,
                (before, n) -> Pair.create(n, before + n),
                last -> Optional.<Integer>empty()));
    c.row(
        "statefulMapConcat",
        2 * c.total,
        s -> s.<Integer>statefulMapConcat(() -> n -> List.of(n, n)));
    c.row(
        "mapWithResource",
        c.total + c.size,
        s -> s.mapWithResource(() -> 1, Integer::sum, resource -> Optional.<Integer>empty()));
    c.row("intersperse", c.total + c.size - 1, s -> s.intersperse(1));
    c.row(
        "zipWithIndex",
        2 * c.total - c.size,
        s -> s.zipWithIndex(),
        pair -> pair.first() + pair.second().intValue());
  }

  private static void select(WeirCensus c) {
    long evens = c.numbers().filter(n -> n % 2 == 0).asLongStream().sum();
    c.row("filter", evens, s -> s.filter(n -> n % 2 == 0));
    c.row("filterNot", evens, s -> s.filterNot(n -> n % 2 != 0));
    c.row("collect", evens, s -> s.collect(partial(WeirCensusOperators::ifEven)));
    c.row("mapOption", evens, s -> s.mapOption(WeirCensusOperators::ifEven));
    c.row(
        "collectFirst",
        c.size,
        s ->
            s.collectFirst(
                partial((Integer n) -> n == c.size ? Optional.of(n) : Optional.<Integer>empty())));
    c.row(
        "collectWhile",
        c.total - c.size,
        s ->
            s.collectWhile(
                partial((Integer n) -> n < c.size ? Optional.of(n) : Optional.<Integer>empty())));
    c.passing("collectType", s -> s.collectType(Integer.class));
    c.passing("take", s -> s.take(c.size));
    c.passing("drop", c.total - 1, s -> s.drop(1));
    c.passing("takeWhile", s -> s.takeWhile(n -> n <= c.size));
    c.passing("dropWhile", c.total - 1, s -> s.dropWhile(n -> n < 2));
    c.passing("takeUntil", s -> s.takeUntil(n -> n == c.size));
    c.passing("dropRepeated", s -> s.dropRepeated());
    c.passing("limit", s -> s.limit(c.size));
    c.passing("limitWeighted", s -> s.limitWeighted(2L * c.size, n -> 2L));
  }

  static Optional<Integer> ifEven(Integer number) {
    return number % 2 == 0 ? Optional.of(number) : Optional.empty();
  }

  private static void aggregate(WeirCensus c) {
    c.row("fold", c.total, s -> s.fold(0, Integer::sum));
    c.row("reduce", c.total, s -> s.reduce(Integer::sum));
    c.row("foldWhile", c.total, s -> s.foldWhile(0, sum -> sum >= 0, Integer::sum));
    c.row("scan", c.total, s -> s.scan(0, Math::max));
    c.lists("grouped", s -> s.grouped(BATCH));
    c.lists("groupedWeighted", s -> s.groupedWeighted(2L * BATCH, n -> 2L));
    c.lists("groupedAdjacentBy", s -> s.groupedAdjacentBy(n -> n / BATCH));
    c.lists(
        "groupedAdjacentByWeighted",
        s -> s.groupedAdjacentByWeighted(n -> n / BATCH, BATCH, n -> 2L));
    c.row("sliding", 2 * c.total - 1 - c.size, s -> s.sliding(2, 1), Batches::total);
  }

  private static void futures(WeirCensus c) {
    c.row("mapAsync", c.total, s -> s.mapAsync(PARALLELISM, WeirCensus::now));
    c.row("mapAsyncUnordered", c.total, s -> s.mapAsyncUnordered(PARALLELISM, WeirCensus::now));
    c.row(
        "mapAsyncPartitioned",
        c.total,
        s -> s.mapAsyncPartitioned(PARALLELISM, n -> n % KEYS, (n, key) -> now(n)));
    c.row(
        "mapAsyncPartitionedUnordered",
        c.total,
        s -> s.mapAsyncPartitionedUnordered(PARALLELISM, n -> n % KEYS, (n, key) -> now(n)));
    c.row("mapBlocking", c.total, WeirDialect::mapBlocking);
    c.row("foldAsync", c.total, s -> s.foldAsync(0, (sum, n) -> now(sum + n)));
    c.row("scanAsync", c.total, s -> s.scanAsync(0, (peak, n) -> now(Math.max(peak, n))));
  }

  private static void time(WeirCensus c) {
    c.row("delay", c.total, s -> s.delay(Duration.ZERO, DelayOverflowStrategy.backpressure()));
    c.row(
        "delayWith",
        c.total,
        s -> s.delayWith(() -> n -> Duration.ZERO, DelayOverflowStrategy.backpressure()));
    c.passing("initialDelay", s -> s.initialDelay(Duration.ZERO));
    c.passing("takeWithin", s -> s.takeWithin(MINUTE));
    // Timing decides how much a short while leaves out, so this one lasts for the whole run.
    c.run(
        "dropWithin",
        List.of(c.total, 0L),
        () -> {
          Sum seen = new Sum();
          long left =
              c.sumAfterSecondMap(
                  Source.from(c.input)
                      .map(
                          n -> {
                            seen.add(n + 1);
                            return n + 1;
                          })
                      .dropWithin(MINUTE));
          return List.of(seen.total, left);
        });
    c.lists("groupedWithin", s -> s.groupedWithin(BATCH, MINUTE));
    c.lists("groupedWeightedWithin", s -> s.groupedWeightedWithin(2L * BATCH, n -> 2L, MINUTE));
    c.row(
        "aggregateWithBoundary",
        c.total,
        s ->
            s.<Sum, Integer>aggregateWithBoundary(
                Sum::new,
                (sum, n) -> Pair.create(sum.plus(n), n % BATCH == 0),
                sum -> (int) sum.total,
                Optional.of(Pair.create(sum -> false, MINUTE))));
    c.passing("keepAlive", s -> s.keepAlive(MINUTE, () -> 1));
    c.passing("initialTimeout", s -> s.initialTimeout(MINUTE));
    c.passing("completionTimeout", s -> s.completionTimeout(MINUTE));
    c.passing("idleTimeout", s -> s.idleTimeout(MINUTE));
    c.passing("backpressureTimeout", s -> s.backpressureTimeout(MINUTE));
  }

  private static void rate(WeirCensus c) {
    c.passing("buffer", s -> s.buffer(BUFFER, OverflowStrategy.backpressure()));
    c.passing("detach", s -> s.detach());
    c.passing("throttle", s -> s.throttle(1_000_000_000, Duration.ofSeconds(1)));
    c.row("batch", c.total, s -> s.batch(BATCH, n -> n, Integer::sum));
    c.row("batchWeighted", c.total, s -> s.batchWeighted(BATCH, n -> 2L, n -> n, Integer::sum));
    c.row("conflate", c.total, s -> s.conflate(Integer::sum));
    c.row("conflateWithSeed", c.total, s -> s.conflateWithSeed(n -> n, Integer::sum));
    c.row("expand", c.total, s -> s.expand(n -> List.of(n).iterator()));
    c.row("extrapolate", c.total, s -> s.extrapolate(n -> Collections.<Integer>emptyIterator()));
  }

  private static void streamsOfStreams(WeirCensus c) {
    c.row("flatMapConcat", 2 * c.total, s -> s.flatMapConcat(n -> Source.from(List.of(n, n))));
    c.row(
        "flatMapMerge",
        2 * c.total,
        s -> s.flatMapMerge(PARALLELISM, n -> Source.from(List.of(n, n))));
    // Only the last inner source is certain to emit, so the others have nothing to add.
    c.row(
        "switchMap",
        2L * c.size,
        s -> s.switchMap(n -> Source.from(List.of(n, n))),
        n -> n == c.size ? n : 0);
    c.row("prefixAndTail", c.total - 1, s -> s.prefixAndTail(1).flatMapConcat(Pair::second));
    c.row("flatMapPrefix", c.total - 1, s -> s.flatMapPrefix(1, prefix -> Flow.<Integer>create()));
    c.row(
        "groupBy+mergeSubstreams", c.total, s -> s.groupBy(KEYS, n -> n % KEYS).mergeSubstreams());
    c.row(
        "splitWhen+concatSubstreams",
        c.total,
        s -> s.splitWhen(n -> n % BATCH == 0).concatSubstreams());
    c.row(
        "splitAfter+mergeSubstreamsWithParallelism",
        c.total,
        s -> s.splitAfter(n -> n % BATCH == 0).mergeSubstreamsWithParallelism(PARALLELISM));
    c.row(
        "materializeIntoSource",
        c.total,
        s -> s.materializeIntoSource(Sink.<Integer, Integer>fold(0, Integer::sum)));
  }

  private static void recover(WeirCensus c) {
    c.passing("recover", s -> s.recover(RuntimeException.class, () -> 1));
    c.passing("recoverWith", s -> s.recoverWith(RuntimeException.class, () -> Source.single(1)));
    c.passing("onErrorResume", s -> s.onErrorResume(failure -> Source.single(1)));
    c.passing(
        "recoverWithRetries",
        s -> s.recoverWithRetries(1, RuntimeException.class, () -> Source.single(1)));
    c.passing("onErrorComplete", s -> s.onErrorComplete());
    c.passing("onErrorContinue", s -> s.onErrorContinue(failure -> {}));
    c.passing("mapError", s -> s.mapError(RuntimeException.class, IllegalStateException::new));
  }

  private static void observe(WeirCensus c) {
    c.passing("log", s -> s.log("census"));
    c.passing("doOnFirst", s -> s.doOnFirst(n -> {}));
    c.passing("doOnCancel", s -> s.doOnCancel((cause, normally) -> {}));
    c.passing("watchTermination", s -> s.watchTermination(Keep.right()));
    c.passing("monitor", s -> s.monitor());
    c.row("preMaterialize", c.total, s -> s.preMaterialize(c.materializer).second());
    c.row("async", c.total, s -> s.async());
  }
}
