package dev.weir.bench;

import dev.weir.bench.AccessLog.Request;
import dev.weir.bench.AccessLog.Totals;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Reactor. A synchronous workload runs on the calling thread, which spares it a hand-over. */
final class ReactorLibrary implements Library {
  private final Scheduler pool = Schedulers.parallel();

  /** Waits for the end alone: a blocking subscriber would take each element through a queue. */
  static long sum(Flux<Integer> source) {
    Sum sum = new Sum();
    CompletableFuture<Long> total = new CompletableFuture<>();
    source.subscribe(sum::add, total::completeExceptionally, () -> total.complete(sum.total));
    return total.join();
  }

  @Override
  public void keepBusy(List<Integer> input) {
    Sum sum = new Sum();
    Flux.fromIterable(input)
        .map(n -> n * 3)
        .filter(n -> n % 5 != 0)
        .map(n -> n - 7)
        .subscribe(n -> sum.add(n + 0));
    Flux.fromIterable(input)
        .filter(n -> n > 10)
        .map(n -> "#" + n)
        .map(String::length)
        .subscribe(n -> sum.add(n + 1));
    Flux.fromIterable(input)
        .map(n -> (long) n)
        .filter(n -> n % 3 == 0)
        .map(Long::intValue)
        .subscribe(n -> sum.add(n + 2));
    Flux.fromIterable(input)
        .map(n -> n ^ 85)
        .map(n -> n >> 1)
        .filter(n -> n != 4)
        .subscribe(n -> sum.add(n + 3));
    sum(Flux.range(1, input.size()).subscribeOn(pool).publishOn(pool, BUFFER).scan(0, Math::max));
  }

  @Override
  public Everyday everyday() {
    return new ReactorEveryday(pool);
  }

  @Override
  public Pipelines pipelines() {
    return new ReactorPipelines();
  }

  @Override
  public int call(List<Integer> input) {
    return Objects.requireNonNull(
        Flux.fromIterable(input).map(n -> n + 1).reduce(0, Integer::sum).block());
  }

  @Override
  public long chain(List<Integer> input) {
    return sum(
        Flux.fromIterable(input)
            .map(n -> n + 1)
            .filter(n -> n % 2 == 0)
            .map(n -> n * 3)
            .filter(n -> n % 4 == 0)
            .map(n -> n - 1));
  }

  @Override
  public long async(List<Integer> input) {
    return sum(Flux.fromIterable(input).subscribeOn(pool).publishOn(pool, BUFFER));
  }

  @Override
  public long shortStreams(List<List<Integer>> parts) throws InterruptedException {
    List<Sum> sums = Sum.several(parts.size());
    CountDownLatch running = new CountDownLatch(parts.size());
    for (int i = 0; i < parts.size(); i++) {
      Flux.fromIterable(parts.get(i))
          .subscribeOn(pool)
          .subscribe(sums.get(i)::add, failure -> running.countDown(), running::countDown);
    }
    running.await();
    return Sum.of(sums);
  }

  @Override
  public void startIdleStream(CompletableFuture<Integer> element, IntConsumer sink) {
    Mono.fromFuture(element).map(n -> n + 1).filter(n -> n > 0).subscribe(sink::accept);
  }

  @Override
  public Consumer<Trip> startBoundary() {
    Sinks.Many<Trip> queue = Sinks.unsafe().many().unicast().onBackpressureBuffer();
    queue
        .asFlux()
        .publishOn(pool, BUFFER)
        .map(Trip::reachBoundary)
        .publishOn(pool, BUFFER)
        .subscribe(Trip::arrive);
    return trip -> queue.tryEmitNext(trip).orThrow();
  }

  /** Keeping the order measures quicker here than {@code flatMap} does. */
  @Override
  public Totals endToEnd(AccessLog log) {
    return Flux.fromIterable(log.lines)
        .map(Request::parse)
        .filter(Request::isPageView)
        .flatMapSequential(request -> Mono.fromFuture(log.locate(request)), BUFFER, 1)
        .buffer(AccessLog.BATCH)
        .collect(Totals::new, Totals::add)
        .toFuture()
        .join();
  }

  @Override
  public long flatMapConcat(List<List<Integer>> parts) {
    return sum(Flux.fromIterable(parts).concatMap(part -> Flux.fromIterable(part).map(n -> n + 1)));
  }

  @Override
  public long zip(List<Integer> input) {
    return sum(Flux.fromIterable(input).zipWith(Flux.fromIterable(input), BUFFER, Integer::sum));
  }

  @Override
  public long groupBy(List<Integer> input) {
    return sum(
        Flux.fromIterable(input)
            .groupBy(n -> n % KEYS)
            .flatMap(group -> group.map(n -> n + 1), BUFFER));
  }

  @Override
  public long mergeHub(List<List<Integer>> parts) {
    return sum(
        Flux.fromIterable(parts)
            .flatMap(part -> Flux.fromIterable(part).subscribeOn(pool), parts.size(), BUFFER));
  }

  @Override
  public long mapAsync(List<Integer> input, Function<Integer, CompletableFuture<Integer>> call) {
    return sum(
        Flux.fromIterable(input)
            .flatMapSequential(n -> Mono.fromFuture(call.apply(n)), PARALLELISM, 1));
  }

  @Override
  public long broadcastHub(List<Integer> input, int consumers) {
    Flux<Integer> hub =
        Flux.fromIterable(input).subscribeOn(pool).publish(BUFFER).autoConnect(consumers);
    List<Sum> sums = Sum.several(consumers);
    Mono.when(sums.stream().map(sum -> hub.publishOn(pool, BUFFER).doOnNext(sum::add)).toList())
        .block();
    return Sum.of(sums);
  }
}
