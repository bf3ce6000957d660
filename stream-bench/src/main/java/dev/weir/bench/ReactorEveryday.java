package dev.weir.bench;

import static dev.weir.bench.Library.BUFFER;
import static dev.weir.bench.ReactorLibrary.sum;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Scheduler;
import reactor.util.concurrent.Queues;

/** The everyday rows in Reactor. */
final class ReactorEveryday implements Everyday {
  private final Scheduler pool;

  ReactorEveryday(Scheduler pool) {
    this.pool = pool;
  }

  @Override
  public long words(List<String> lines) {
    return sum(
        Flux.fromIterable(lines)
            .flatMapIterable(line -> Arrays.asList(line.split(" ", -1)))
            .filter(word -> word.length() > 3)
            .map(String::length));
  }

  @Override
  public long within(List<Integer> input) {
    return sum(
        Flux.fromIterable(input).map(n -> n + 1).bufferTimeout(BATCH, MINUTE).map(Batches::total));
  }

  @Override
  public long timeout(List<Integer> input) {
    return sum(Flux.fromIterable(input).map(n -> n + 1).timeout(MINUTE).filter(n -> n % 2 == 0));
  }

  @Override
  public long buffer(List<Integer> input) {
    return sum(Flux.fromIterable(input).map(n -> n + 1).limitRate(BUFFER).filter(n -> n % 2 == 0));
  }

  @Override
  public long merge(List<Integer> left, List<Integer> right) {
    return sum(
        Flux.fromIterable(left)
            .map(n -> n + 1)
            .mergeWith(Flux.fromIterable(right).map(n -> n + 2)));
  }

  @Override
  public long concat(List<Integer> left, List<Integer> right) {
    return sum(
        Flux.fromIterable(left)
            .map(n -> n + 1)
            .concatWith(Flux.fromIterable(right).map(n -> n + 2)));
  }

  @Override
  public long zipMapped(List<Integer> input) {
    return sum(
        Flux.fromIterable(input)
            .map(n -> n + 1)
            .zipWith(Flux.fromIterable(input).map(n -> n + 2), BUFFER, Integer::sum));
  }

  @Override
  public long alsoTo(List<Integer> input) {
    Flux<Integer> shared = Flux.fromIterable(input).map(n -> n + 1).publish(BUFFER).autoConnect(2);
    CompletableFuture<Sum> side = shared.collect(Sum::new, Sum::add).toFuture();
    return sum(shared.filter(n -> n % 2 == 0)) + side.join().total;
  }

  @Override
  public long diamond(List<Integer> input) {
    Flux<Integer> shared = Flux.fromIterable(input).publish(BUFFER).autoConnect(2);
    return sum(Flux.merge(BUFFER, shared.map(n -> n + 1), shared.filter(n -> n % 2 == 0)));
  }

  @Override
  public long flatMerge(List<List<Integer>> parts) {
    return sum(
        Flux.fromIterable(parts).flatMap(part -> Flux.fromIterable(part).map(n -> n + 1), BREADTH));
  }

  @Override
  public long flatSingle(List<Integer> input) {
    return sum(Flux.fromIterable(input).concatMap(Flux::just, BUFFER));
  }

  @Override
  public long fallback(List<List<Integer>> parts) {
    return sum(
        Flux.fromIterable(parts)
            .concatMap(
                part ->
                    Flux.fromIterable(part)
                        .map(n -> n + 1)
                        .onErrorResume(RuntimeException.class, failure -> Flux.just(0))));
  }

  @Override
  public void switchMap(List<List<Integer>> parts, IntConsumer sink) {
    CompletableFuture<Boolean> end = new CompletableFuture<>();
    Flux.fromIterable(parts)
        .switchMap(Flux::fromIterable)
        .subscribe(sink::accept, end::completeExceptionally, () -> end.complete(true));
    end.join();
  }

  @Override
  public long window(List<Integer> input) {
    return sum(
        Flux.fromIterable(input)
            .windowUntil(n -> n % BATCH == 0, true)
            .concatMap(window -> window.reduce(0, Math::max)));
  }

  @Override
  public long perKey(List<Integer> input) {
    return sum(
        Flux.fromIterable(input)
            .groupBy(n -> n % KEYS)
            .flatMap(
                group -> group.bufferTimeout(BATCH_PER_KEY, MINUTE).map(Batches::total), KEYS));
  }

  @Override
  public long bridge(List<Integer> input) {
    return sum(Flux.from(Flux.fromIterable(input).subscribeOn(pool)).publishOn(pool, BUFFER));
  }

  @Override
  public long queue(List<Integer> input) {
    Sinks.Many<Integer> queue =
        Sinks.unsafe().many().unicast().onBackpressureBuffer(Queues.<Integer>get(QUEUE).get());
    CompletableFuture<Sum> sum =
        queue.asFlux().publishOn(pool, BUFFER).collect(Sum::new, Sum::add).toFuture();
    for (Integer number : input) {
      while (queue.tryEmitNext(number) == Sinks.EmitResult.FAIL_OVERFLOW) {
        Thread.onSpinWait();
      }
    }
    queue.tryEmitComplete().orThrow();
    return sum.join().total;
  }
}
