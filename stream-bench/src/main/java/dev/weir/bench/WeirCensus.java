package dev.weir.bench;

import static dev.weir.bench.WeirLibrary.join;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.stage.Materializer;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Collects the rows of the census, and puts each operator between its two maps. The first map gives
 * the numbers from 1 to {@link #size}, and the second leaves them as they are or turns what the
 * operator emits into a number. The build ports this file and its siblings to Pekko.
 */
final class WeirCensus {
  /** Appends what is measured to the first map. */
  interface Operator<T> {
    Source<T, ?> after(Source<Integer, NotUsed> numbers);
  }

  /** The same for two streams, which each have half of the numbers: the lower and the upper. */
  interface FanIn<T> {
    Source<T, ?> after(Source<Integer, NotUsed> lower, Source<Integer, NotUsed> upper);
  }

  final int size;
  final long total;
  final Materializer materializer;

  /** From 0, for the first map to add 1 to. */
  final List<Integer> input;

  private final WeirLibrary library;
  private final List<CensusRow> rows = new ArrayList<>();

  private WeirCensus(WeirLibrary library, int size) {
    this.library = library;
    this.size = size;
    materializer = library.materializer;
    input = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    total = size * (size + 1L) / 2;
  }

  /** The size must be even. */
  static List<CensusRow> rows(WeirLibrary library, int size) {
    WeirCensus census = new WeirCensus(library, size);
    WeirCensusOperators.addTo(census);
    WeirCensusSelection.addTo(census);
    WeirCensusCalls.addTo(census);
    WeirCensusJunctions.addTo(census);
    WeirCensusEnds.addTo(census);
    WeirCensusContexts.addTo(census);
    WeirCensusBytes.addTo(census);
    // Last, when the JIT has caught up with the set-up: other rows are judged by these two.
    census.row(CensusRow.TWO_MAPS, census.total, s -> s);
    census.row(
        CensusRow.FOUR_MAPS, census.total + 5L * size, s -> s.map(n -> n + 2).map(n -> n + 3));
    return census.rows;
  }

  static <T> CompletionStage<T> now(T value) {
    return CompletableFuture.completedFuture(value);
  }

  /** What leaves the first map, for working out a result. */
  IntStream numbers() {
    return IntStream.rangeClosed(1, size);
  }

  Source<Integer, NotUsed> firstMap() {
    return firstMap(Source.from(input));
  }

  static <M> Source<Integer, M> firstMap(Source<Integer, M> source) {
    return source.map(n -> n + 1);
  }

  static <M> Source<Integer, M> secondMap(Source<Integer, M> source) {
    return source.map(Math::abs);
  }

  long sumAfterSecondMap(Source<Integer, ?> source) {
    return library.sum(secondMap(source));
  }

  void run(String name, Object expected, Callable<?> run) {
    rows.add(new CensusRow(name, false, new Workload(run, expected, size)));
  }

  /** An operator that only passes elements on. */
  void passing(String name, Operator<Integer> operator) {
    passing(name, total, operator);
  }

  void passing(String name, long expected, Operator<Integer> operator) {
    Callable<Long> run = () -> sumAfterSecondMap(operator.after(firstMap()));
    rows.add(new CensusRow(name, true, new Workload(run, expected, size)));
  }

  void row(String name, long expected, Operator<Integer> operator) {
    run(name, expected, () -> sumAfterSecondMap(operator.after(firstMap())));
  }

  <T> void row(String name, long expected, Operator<T> operator, Function<T, Integer> toNumber) {
    run(name, expected, () -> library.sum(operator.after(firstMap()).map(toNumber::apply)));
  }

  /** An operator that emits every number once, in lists. */
  void lists(String name, Operator<List<Integer>> operator) {
    row(name, total, operator, Batches::total);
  }

  /** A junction that emits every number once. */
  void fanIn(String name, FanIn<Integer> junction) {
    row(name, total, unused -> junction.after(lower(), upper()));
  }

  <T> void fanIn(String name, FanIn<T> junction, Function<T, Integer> toNumber) {
    row(name, total, unused -> junction.after(lower(), upper()), toNumber);
  }

  /** A junction of latest elements. Timing decides what it combines, except at the very end. */
  <T> void latest(String name, FanIn<T> junction, Function<T, Integer> toNumber) {
    run(
        name,
        size / 2 + size,
        () ->
            join(
                junction
                    .after(lower(), upper())
                    .map(toNumber::apply)
                    .runWith(Sink.last(), materializer)));
  }

  /** An operator with a second sink. Both sums are checked. */
  void branch(
      String name,
      long onward,
      long aside,
      BiFunction<Source<Integer, NotUsed>, Sink<Integer, NotUsed>, Source<Integer, ?>> operator) {
    run(
        name,
        List.of(onward, aside),
        () -> {
          CompletableFuture<Long> side = new CompletableFuture<>();
          long sum = sumAfterSecondMap(operator.apply(firstMap(), summingInto(side)));
          return List.of(sum, side.join());
        });
  }

  /** A source of the {@link #input}, before the two maps. */
  void source(String name, Supplier<Source<Integer, ?>> source) {
    run(name, total, () -> sumAfterSecondMap(firstMap(source.get())));
  }

  /** A sink, after the two maps. */
  <T> void sink(String name, Object expected, Supplier<Sink<Integer, CompletionStage<T>>> sink) {
    run(name, expected, () -> join(secondMap(firstMap()).runWith(sink.get(), materializer)));
  }

  /** A sink that wraps another, which gets every number once. */
  void wrappingSink(String name, Function<Sink<Integer, NotUsed>, Sink<Integer, ?>> wrap) {
    run(
        name,
        total,
        () -> {
          CompletableFuture<Long> sum = new CompletableFuture<>();
          secondMap(firstMap()).runWith(wrap.apply(summingInto(sum)), materializer);
          return sum.join();
        });
  }

  static Sink<Integer, NotUsed> summingInto(CompletableFuture<Long> result) {
    Sum sum = new Sum();
    Sink<Integer, CompletionStage<Done>> sink = Sink.foreach(sum::add);
    return sink.mapMaterializedValue(
        end -> {
          end.whenComplete(
              (done, failure) -> {
                if (failure == null) {
                  result.complete(sum.total);
                } else {
                  result.completeExceptionally(failure);
                }
              });
          return NotUsed.getInstance();
        });
  }

  private Source<Integer, NotUsed> lower() {
    return firstMap(Source.from(input.subList(0, size / 2)));
  }

  private Source<Integer, NotUsed> upper() {
    return firstMap(Source.from(input.subList(size / 2, size)));
  }
}
