package dev.weir.tests.timing;

import dev.weir.function.Function2;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Streams and futures on virtual time, in milliseconds. */
abstract class TimingTest extends StreamTest {
  static final int RUNS = 120;

  static Duration ms(long millis) {
    return Duration.ofMillis(millis);
  }

  static <T> CompletableFuture<T> done(T value) {
    return CompletableFuture.completedFuture(value);
  }

  /** A future that completes with {@code value} after {@code millis}. */
  final <T> CompletableFuture<T> after(long millis, T value) {
    CompletableFuture<T> future = new CompletableFuture<>();
    materializer.scheduler().scheduleOnce(ms(millis), () -> future.complete(value));
    return future;
  }

  final <T> CompletableFuture<T> failAfter(long millis) {
    return after(millis, 0).thenCompose(ignored -> CompletableFuture.failedFuture(boom));
  }

  /** Emits each number at that many milliseconds from now, or later if it is backpressured. */
  final Source<Integer, ?> at(Integer... times) {
    return Source.from(List.of(times))
        .mapAsync(1, time -> after(time - simulation.elapsed().toMillis(), time));
  }

  /** Takes 100 ms for each element. */
  final <T> Source<T, ?> slowly(Source<T, ?> source) {
    return source.mapAsync(1, element -> after(100, element));
  }

  /** All that {@code source} emits, each as {@code element@milliseconds}. */
  final String timeline(Source<?, ?> source) {
    return String.join(" ", run(source.map(e -> e + "@" + simulation.elapsed().toMillis())));
  }

  /** Demands nothing until {@code source} has done all that it can, and then everything. */
  final <T> TestSink.Probe<T> lateProbe(Source<T, ?> source) {
    TestSink.Probe<T> sink = probe(source);
    simulation.runUntilIdle();
    return sink.request(Long.MAX_VALUE);
  }

  /** Accounts for an operator twice: when failures stop it, and when they restart it. */
  final void account(Function2<Accounting, Source<Integer, ?>, Source<?, ?>> operator) {
    Accounting.check(mode, RUNS, each -> operator.apply(each, paced(each)));
    Accounting.check(
        mode, RUNS / 2, each -> operator.apply(each, each.source()).addAttributes(RESTART));
  }

  private static Source<Integer, ?> paced(Accounting accounting) {
    Source<Integer, ?> source = accounting.source();
    return accounting.simulation().random().nextBoolean() ? source : source.throttle(1, ms(7));
  }

  /** Throws now and then, and otherwise returns {@code value}. */
  final <T> T unreliably(Accounting accounting, T value) {
    if (accounting.simulation().random().nextInt(30) == 0) {
      throw boom;
    }
    return value;
  }

  static <T> List<T> plus(List<T> list, T element) {
    return Stream.concat(list.stream(), Stream.of(element)).toList();
  }
}
