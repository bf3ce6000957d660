package dev.weir.bench;

import dev.weir.bench.io.Rounds;
import dev.weir.stream.Source;
import java.util.List;
import java.util.function.LongSupplier;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

/** {@code mapParallel} beside Reactor and one thread. docs/blocking.md has the figures. */
public final class ParallelBenchmark {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** The work of one run, on one thread. */
  private static final int MICROSECONDS_PER_RUN = 200_000;

  private ParallelBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    double roundsPerMicrosecond = calibrate();
    for (int micros : new int[] {10, 1, 1_000}) {
      compare(micros, (int) (micros * roundsPerMicrosecond));
    }
  }

  /** Each round needs the one before, so the JIT can neither skip nor overlap them. */
  private static long work(int seed, int rounds) {
    long x = seed;
    for (int i = 0; i < rounds; i++) {
      x = (x ^ (x >>> 29)) * 0x9E3779B97F4A7C15L + 1;
    }
    return x;
  }

  private static double calibrate() {
    int rounds = 1_000_000;
    long best = Long.MAX_VALUE;
    for (int i = 1; i <= 100; i++) {
      long start = System.nanoTime();
      if (work(i, rounds) != 0) {
        best = Math.min(best, System.nanoTime() - start);
      }
    }
    return rounds * 1e3 / best;
  }

  private static void compare(int micros, int rounds) throws Exception {
    List<Integer> input = Workload.numbers(MICROSECONDS_PER_RUN / micros);
    long expected = input.stream().mapToLong(n -> work(n, rounds)).sum();
    LongSupplier weir =
        () ->
            WeirLibrary.join(
                Source.from(input).mapParallel(CORES, n -> work(n, rounds)).runFold(0L, Long::sum));
    LongSupplier reactor =
        () ->
            Flux.fromIterable(input)
                .parallel(CORES)
                .runOn(Schedulers.parallel())
                .map(n -> work(n, rounds))
                .sequential()
                .reduce(0L, Long::sum)
                .blockOptional()
                .orElseThrow();
    LongSupplier oneThread = () -> input.stream().mapToLong(n -> work(n, rounds)).sum();
    new Rounds()
        .add("Weir, ordered", () -> rate(input, expected, weir))
        .add("Reactor, unordered", () -> rate(input, expected, reactor))
        .add("one thread", () -> rate(input, expected, oneThread))
        .print("a function of " + micros + " µs on " + CORES + " cores, elements a second", 8, 15);
  }

  private static double rate(List<Integer> input, long expected, LongSupplier run) {
    long start = System.nanoTime();
    long sum = run.getAsLong();
    double seconds = (System.nanoTime() - start) / 1e9;
    if (sum != expected) {
      throw new IllegalStateException("A run gave " + sum + ", not " + expected);
    }
    return input.size() / seconds;
  }
}
