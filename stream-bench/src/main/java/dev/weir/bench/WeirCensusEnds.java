package dev.weir.bench;

import static dev.weir.bench.Everyday.QUEUE;
import static dev.weir.bench.Library.PARALLELISM;
import static dev.weir.bench.WeirCensus.firstMap;
import static dev.weir.bench.WeirCensus.now;
import static dev.weir.bench.WeirCensus.secondMap;
import static dev.weir.bench.WeirLibrary.join;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.stream.AsPublisher;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/** The census of the factories of {@code Source}, {@code Flow} and {@code Sink}. */
final class WeirCensusEnds {
  private WeirCensusEnds() {}

  static void addTo(WeirCensus census) {
    sources(census);
    flows(census);
    sinks(census);
    bridges(census);
  }

  private static void sources(WeirCensus c) {
    Integer[] array = c.input.toArray(Integer[]::new);
    c.source("Source.from", () -> Source.from(c.input));
    c.source("Source.fromIterator", () -> Source.fromIterator(c.input::iterator));
    c.source("Source.fromArray", () -> Source.fromArray(array));
    c.source("Source.fromJavaStream", () -> Source.fromJavaStream(() -> c.input.stream()));
    c.source("Source.items", () -> Source.items(array));
    c.source("Source.range", () -> Source.range(0, c.size - 1));
    c.row("Source.repeat", 2L * c.size, s -> firstMap(Source.repeat(1).take(c.size)));
    c.source("Source.cycle", () -> Source.cycle(c.input::iterator).take(c.size));
    c.source("Source.iterate", () -> Source.iterate(0, n -> n + 1).take(c.size));
    c.source("Source.unfold", () -> Source.unfold(0, n -> count(n, c.size)));
    c.source("Source.unfoldAsync", () -> Source.unfoldAsync(0, n -> now(count(n, c.size))));
    c.source(
        "Source.unfoldResource",
        () -> Source.unfoldResource(c.input::iterator, WeirCensusEnds::next, open -> {}));
    c.source(
        "Source.unfoldResourceAsync",
        () ->
            Source.<Integer, Iterator<Integer>>unfoldResourceAsync(
                () -> now(c.input.iterator()),
                open -> now(next(open)),
                open -> now(Done.getInstance())));
    c.passing("Source.completionStageSource", s -> Source.completionStageSource(now(s)));
    c.passing("Source.lazySource", s -> Source.lazySource(() -> s));
    c.passing(
        "Source.lazyCompletionStageSource",
        s -> Source.<Integer, NotUsed>lazyCompletionStageSource(() -> now(s)));
    c.passing(
        "Source.fromMaterializer", s -> Source.fromMaterializer((materializer, attributes) -> s));
    c.run(
        "Source.queue",
        c.total,
        () -> {
          CompletableFuture<Long> sum = new CompletableFuture<>();
          WeirEveryday.offerAll(
              c.input,
              secondMap(firstMap(Source.<Integer>queue(QUEUE)))
                  .to(WeirCensus.summingInto(sum))
                  .run(c.materializer));
          return sum.join();
        });
    c.source(
        "Source.create",
        () ->
            Source.<Integer>create(
                QUEUE,
                queue -> Workload.POOL.execute(() -> WeirEveryday.offerAll(c.input, queue))));
    long evens = c.numbers().filter(n -> n % 2 == 0).asLongStream().sum();
    c.row(
        "Source.optionalVia",
        evens,
        s -> Source.optionalVia(halfPresent(c), Flow.<Integer>create(), Keep.none()),
        value -> value.orElse(0));
    c.row(
        "Flow.optionalVia",
        evens,
        s ->
            halfPresent(c)
                .via(
                    Flow.optionalVia(
                        Flow.<Optional<Integer>>create(), Flow.<Integer>create(), Keep.none())),
        value -> value.orElse(0));
    c.row("Flow.flattenOptional", evens, s -> halfPresent(c).via(WeirDialect.flattenOptional()));
  }

  /** The first map, for operators that take optionals. */
  static Source<Optional<Integer>, NotUsed> halfPresent(WeirCensus c) {
    return Source.from(c.input).map(n -> WeirCensusOperators.ifEven(n + 1));
  }

  private static Optional<Pair<Integer, Integer>> count(int number, int end) {
    return number < end ? Optional.of(Pair.create(number + 1, number)) : Optional.empty();
  }

  private static Optional<Integer> next(Iterator<Integer> numbers) {
    return numbers.hasNext() ? Optional.of(numbers.next()) : Optional.empty();
  }

  private static void flows(WeirCensus c) {
    Flow<Integer, Integer, NotUsed> empty = Flow.create();
    c.row(
        "Flow.fromFunction", c.total + c.size, s -> s.via(Flow.fromFunction((Integer n) -> n + 1)));
    c.row("Flow.contramap", c.total + c.size, s -> s.via(empty.contramap((Integer n) -> n + 1)));
    c.row(
        "Flow.dimap",
        c.total + 5L * c.size,
        s -> s.via(empty.<Integer, Integer>dimap(n -> n + 2, n -> n + 3)));
    c.branch(
        "Flow.fromSinkAndSource",
        c.total,
        c.total,
        (s, side) -> s.via(Flow.fromSinkAndSource(side, c.firstMap())));
    // Either side's end stops the other, so only one of them has elements.
    c.passing(
        "Flow.fromSinkAndSourceCoupled",
        s -> Source.<Integer>never().via(Flow.fromSinkAndSourceCoupled(Sink.<Integer>ignore(), s)));
    c.passing("Flow.completionStageFlow", s -> s.via(Flow.completionStageFlow(now(empty))));
    c.passing("Flow.lazyFlow", s -> s.via(Flow.lazyFlow(() -> empty)));
    c.passing(
        "Flow.lazyCompletionStageFlow",
        s -> s.via(Flow.<Integer, Integer, NotUsed>lazyCompletionStageFlow(() -> now(empty))));
    c.passing(
        "Flow.fromMaterializer",
        s -> s.via(Flow.fromMaterializer((materializer, attributes) -> empty)));
  }

  private static void sinks(WeirCensus c) {
    int total = (int) c.total;
    c.wrappingSink("Sink.foreach", sink -> sink);
    c.run(
        "Sink.foreachAsync",
        c.total,
        () -> {
          Sum sum = new Sum();
          join(
              secondMap(c.firstMap())
                  .runWith(
                      Sink.<Integer>foreachAsync(
                          PARALLELISM,
                          n -> {
                            sum.add(n);
                            return CompletableFuture.<Void>completedFuture(null);
                          }),
                      c.materializer));
          return sum.total;
        });
    c.sink("Sink.fold", total, () -> Sink.<Integer, Integer>fold(0, Integer::sum));
    c.sink(
        "Sink.foldWhile",
        total,
        () -> Sink.<Integer, Integer>foldWhile(0, sum -> sum >= 0, Integer::sum));
    c.sink(
        "Sink.foldAsync",
        total,
        () -> Sink.<Integer, Integer>foldAsync(0, (sum, n) -> now(sum + n)));
    c.sink("Sink.reduce", total, () -> Sink.<Integer>reduce(Integer::sum));
    c.sink(
        "Sink.seq",
        total,
        () -> Sink.<Integer>seq().mapMaterializedValue(all -> all.thenApply(Batches::total)));
    c.sink("Sink.collect", total, () -> Sink.collect(Collectors.summingInt((Integer n) -> n)));
    c.sink("Sink.count", (long) c.size, () -> Sink.<Integer>count());
    c.sink("Sink.last", c.size, () -> Sink.<Integer>last());
    c.sink("Sink.lastOption", Optional.of(c.size), () -> Sink.<Integer>lastOption());
    c.sink("Sink.takeLast", List.of(c.size - 1, c.size), () -> Sink.<Integer>takeLast(2));
    c.sink("Sink.exists", true, () -> Sink.<Integer>exists(n -> n == c.size));
    c.sink("Sink.forall", false, () -> Sink.<Integer>forall(n -> n < c.size));
    c.sink("Sink.none", false, () -> Sink.<Integer>none(n -> n == c.size));
    c.run(
        "Sink.ignore",
        c.total,
        () -> {
          Sum seen = new Sum();
          join(c.firstMap().map(seen::plus).runWith(Sink.ignore(), c.materializer));
          return seen.total;
        });
    c.run(
        "Sink.onComplete",
        c.total,
        () -> {
          Sum seen = new Sum();
          CompletableFuture<Long> sum = new CompletableFuture<>();
          c.firstMap()
              .map(seen::plus)
              .runWith(Sink.onComplete(end -> sum.complete(seen.total)), c.materializer);
          return sum.join();
        });
    c.run(
        "Sink.queue",
        c.total,
        () -> {
          var queue = secondMap(c.firstMap()).runWith(Sink.<Integer>queue(), c.materializer);
          Sum sum = new Sum();
          for (Optional<Integer> next = join(queue.pull());
              next.isPresent();
              next = join(queue.pull())) {
            sum.add(next.get());
          }
          return sum.total;
        });
    c.wrappingSink("Sink.lazySink", sink -> Sink.lazySink(() -> sink));
    c.wrappingSink(
        "Sink.lazyCompletionStageSink",
        sink -> Sink.<Integer, NotUsed>lazyCompletionStageSink(() -> now(sink)));
    c.wrappingSink("Sink.completionStageSink", sink -> Sink.completionStageSink(now(sink)));
    c.wrappingSink(
        "Sink.eagerCompletionStageSink", sink -> Sink.eagerCompletionStageSink(now(sink)));
    c.wrappingSink(
        "Sink.fromMaterializer", sink -> Sink.fromMaterializer((materializer, attributes) -> sink));
    c.wrappingSink("Sink.contramap", sink -> sink.contramap((Integer n) -> Math.max(n, 0)));
    c.wrappingSink("Sink.preMaterialize", sink -> sink.preMaterialize(c.materializer).second());
  }

  /** From one run into another. */
  private static void bridges(WeirCensus c) {
    c.row("Sink.source", c.total, s -> s.runWith(Sink.<Integer>source(), c.materializer));
    c.row(
        "Sink.asPublisher+Source.fromPublisher",
        c.total,
        s ->
            Source.fromPublisher(
                s.runWith(Sink.<Integer>asPublisher(AsPublisher.WITHOUT_FANOUT), c.materializer)));
    c.row(
        "Sink.fromSubscriber+Source.asSubscriber",
        c.total,
        s ->
            Source.<Integer>asSubscriber()
                .mapMaterializedValue(
                    subscriber -> s.runWith(Sink.fromSubscriber(subscriber), c.materializer)));
    c.row(
        "Flow.toProcessor+Flow.fromProcessor",
        c.total,
        s ->
            s.via(
                Flow.fromProcessor(
                    () -> Flow.<Integer>create().toProcessor().run(c.materializer))));
    c.row(
        "Sink.asFlowPublisher+Source.fromFlowPublisher",
        c.total,
        s -> WeirDialect.overFlowPublisher(s, c.materializer));
    c.row(
        "Sink.fromFlowSubscriber+Source.asFlowSubscriber",
        c.total,
        s -> WeirDialect.overFlowSubscriber(s, c.materializer));
    c.row(
        "Flow.toFlowProcessor+Flow.fromFlowProcessor",
        c.total,
        s -> s.via(WeirDialect.flowProcessor(c.materializer)));
  }
}
