package dev.weir.bench;

import static dev.weir.bench.Everyday.BATCH;
import static dev.weir.bench.Library.KEYS;
import static dev.weir.bench.Library.PARALLELISM;
import static dev.weir.bench.WeirCensus.now;
import static dev.weir.bench.WeirDialect.partial;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.stream.SourceWithContext;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The census of streams with context. Each number's context is 1, and is summed with it. */
final class WeirCensusContexts {
  private final WeirCensus c;

  private WeirCensusContexts(WeirCensus census) {
    c = census;
  }

  static void addTo(WeirCensus census) {
    new WeirCensusContexts(census).add();
  }

  private void add() {
    long all = c.total + c.size;
    long evens = c.numbers().filter(n -> n % 2 == 0).mapToLong(n -> n + 1L).sum();
    c.row("Source.asSourceWithContext", all, s -> numbers(withContext(s)));
    c.row(
        "Flow.asFlowWithContext",
        all,
        s ->
            numbers(
                withContext(s)
                    .via(
                        Flow.<Integer>create()
                            .<Integer, Integer, Integer>asFlowWithContext((n, context) -> n, n -> 1)
                            .asFlow())));
    row("map", all + c.size, s -> s.map(n -> n + 1));
    row("filter", evens, s -> s.filter(n -> n % 2 == 0));
    row("filterNot", evens, s -> s.filterNot(n -> n % 2 != 0));
    row("collect", evens, s -> s.collect(partial(WeirCensusOperators::ifEven)));
    row("throttle", all, s -> s.throttle(1_000_000_000, Duration.ofSeconds(1)));
    row("log", all, s -> s.log("census"));
    row("mapError", all, s -> s.mapError(partial((Throwable failure) -> Optional.of(failure))));
    row("mapAsync", all, s -> s.mapAsync(PARALLELISM, WeirCensus::now));
    row(
        "mapAsyncPartitioned",
        all,
        s -> s.mapAsyncPartitioned(PARALLELISM, n -> n % KEYS, (n, key) -> now(n)));
    row(
        "mapAsyncPartitionedUnordered",
        all,
        s -> s.mapAsyncPartitionedUnordered(PARALLELISM, n -> n % KEYS, (n, key) -> now(n)));
    row("mapBlocking", all, WeirDialect::mapBlockingWithContext);
    row("mapContext", all + c.size, s -> s.mapContext(context -> context + 1));
    row("mapConcat", 2 * all, s -> s.mapConcat(n -> List.of(n, n)));
    c.row(
        "context.grouped",
        all,
        s -> withContext(s).grouped(BATCH).asSource(),
        WeirCensusContexts::total);
    c.row(
        "context.sliding",
        2 * all - 3 - c.size,
        s -> withContext(s).sliding(2, 1).asSource(),
        WeirCensusContexts::total);
    c.branch(
        "context.alsoTo",
        all,
        c.total,
        (s, side) -> numbers(WeirDialect.alsoTo(withContext(s), side)));
    c.branch(
        "context.alsoToContext",
        all,
        c.size,
        (s, side) -> numbers(WeirDialect.alsoToContext(withContext(s), side)));
    row("wireTap", all, s -> WeirDialect.wireTap(s, Sink.<Integer>ignore()));
    row("wireTapContext", all, s -> WeirDialect.wireTapContext(s, Sink.<Integer>ignore()));
    row(
        "unsafeDataVia",
        all + c.size,
        s -> s.unsafeDataVia(Flow.<Integer>create().map(n -> n + 1)));
    c.row(
        "context.unsafeOptionalDataVia",
        evens + c.size / 2,
        s ->
            SourceWithContext.unsafeOptionalDataVia(
                    WeirCensusEnds.halfPresent(c).asSourceWithContext(value -> 1),
                    Flow.<Integer>create(),
                    Keep.<NotUsed, NotUsed>none())
                .asSource(),
        pair -> pair.first().orElse(0) + pair.second());
  }

  private void row(
      String name,
      long expected,
      Function<
              SourceWithContext<Integer, Integer, NotUsed>,
              SourceWithContext<Integer, Integer, NotUsed>>
          operator) {
    c.row(
        "context." + name,
        expected,
        s -> operator.apply(withContext(s)).asSource(),
        pair -> pair.first() + pair.second());
  }

  private static SourceWithContext<Integer, Integer, NotUsed> withContext(
      Source<Integer, NotUsed> source) {
    return source.asSourceWithContext(n -> 1);
  }

  private static Source<Integer, NotUsed> numbers(
      SourceWithContext<Integer, Integer, NotUsed> source) {
    return source.asSource().map(pair -> pair.first() + pair.second());
  }

  private static int total(Pair<List<Integer>, List<Integer>> lists) {
    return Batches.total(lists.first()) + Batches.total(lists.second());
  }
}
