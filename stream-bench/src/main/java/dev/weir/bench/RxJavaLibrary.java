package dev.weir.bench;

import dev.weir.bench.AccessLog.Request;
import dev.weir.bench.AccessLog.Totals;
import io.reactivex.rxjava3.core.Completable;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.core.Scheduler;
import io.reactivex.rxjava3.core.Single;
import io.reactivex.rxjava3.processors.UnicastProcessor;
import io.reactivex.rxjava3.schedulers.Schedulers;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** RxJava. A synchronous workload runs on the calling thread, which spares it a hand-over. */
@SuppressWarnings("CheckReturnValue") // Nothing here is cancelled, so no Disposable is kept.
final class RxJavaLibrary implements Library {
  private final Scheduler pool = Schedulers.computation();

  /** Waits for the end alone: a blocking subscriber would take each element through a queue. */
  static long sum(Flowable<Integer> source) {
    Sum sum = new Sum();
    CompletableFuture<Long> total = new CompletableFuture<>();
    source.subscribe(sum::add, total::completeExceptionally, () -> total.complete(sum.total));
    return total.join();
  }

  @Override
  public void keepBusy(List<Integer> input) {
    Sum sum = new Sum();
    Flowable.fromIterable(input)
        .map(n -> n * 3)
        .filter(n -> n % 5 != 0)
        .map(n -> n - 7)
        .subscribe(n -> sum.add(n + 0));
    Flowable.fromIterable(input)
        .filter(n -> n > 10)
        .map(n -> "#" + n)
        .map(String::length)
        .subscribe(n -> sum.add(n + 1));
    Flowable.fromIterable(input)
        .map(n -> (long) n)
        .filter(n -> n % 3 == 0)
        .map(Long::intValue)
        .subscribe(n -> sum.add(n + 2));
    Flowable.fromIterable(input)
        .map(n -> n ^ 85)
        .map(n -> n >> 1)
        .filter(n -> n != 4)
        .subscribe(n -> sum.add(n + 3));
    sum(
        Flowable.range(1, input.size())
            .subscribeOn(pool)
            .observeOn(pool, false, BUFFER)
            .scan(0, Math::max));
  }

  @Override
  public Everyday everyday() {
    return new RxJavaEveryday(pool);
  }

  @Override
  public Pipelines pipelines() {
    return new RxJavaPipelines();
  }

  @Override
  public int call(List<Integer> input) {
    return Flowable.fromIterable(input).map(n -> n + 1).reduce(0, Integer::sum).blockingGet();
  }

  @Override
  public long chain(List<Integer> input) {
    return sum(
        Flowable.fromIterable(input)
            .map(n -> n + 1)
            .filter(n -> n % 2 == 0)
            .map(n -> n * 3)
            .filter(n -> n % 4 == 0)
            .map(n -> n - 1));
  }

  @Override
  public long async(List<Integer> input) {
    return sum(Flowable.fromIterable(input).subscribeOn(pool).observeOn(pool, false, BUFFER));
  }

  @Override
  public long shortStreams(List<List<Integer>> parts) throws InterruptedException {
    List<Sum> sums = Sum.several(parts.size());
    CountDownLatch running = new CountDownLatch(parts.size());
    for (int i = 0; i < parts.size(); i++) {
      Flowable.fromIterable(parts.get(i))
          .subscribeOn(pool)
          .subscribe(sums.get(i)::add, failure -> running.countDown(), running::countDown);
    }
    running.await();
    return Sum.of(sums);
  }

  @Override
  public void startIdleStream(CompletableFuture<Integer> element, IntConsumer sink) {
    Flowable.fromCompletionStage(element)
        .map(n -> n + 1)
        .filter(n -> n > 0)
        .subscribe(sink::accept);
  }

  @Override
  public Consumer<Trip> startBoundary() {
    UnicastProcessor<Trip> queue = UnicastProcessor.create(BUFFER);
    queue
        .observeOn(pool, false, BUFFER)
        .map(Trip::reachBoundary)
        .observeOn(pool, false, BUFFER)
        .subscribe(Trip::arrive);
    return queue::onNext;
  }

  @Override
  public Totals endToEnd(AccessLog log) {
    return Flowable.fromIterable(log.lines)
        .map(Request::parse)
        .filter(Request::isPageView)
        .flatMapSingle(request -> Single.fromCompletionStage(log.locate(request)), false, BUFFER)
        .buffer(AccessLog.BATCH)
        .collect(Totals::new, Totals::add)
        .blockingGet();
  }

  @Override
  public long broadcastHub(List<Integer> input, int consumers) {
    Flowable<Integer> hub =
        Flowable.fromIterable(input).subscribeOn(pool).publish(BUFFER).autoConnect(consumers);
    List<Sum> sums = Sum.several(consumers);
    Completable.merge(
            sums.stream()
                .map(sum -> hub.observeOn(pool, false, BUFFER).doOnNext(sum::add).ignoreElements())
                .toList())
        .blockingAwait();
    return Sum.of(sums);
  }

  @Override
  public long flatMapConcat(List<List<Integer>> parts) {
    return sum(
        Flowable.fromIterable(parts)
            .concatMap(part -> Flowable.fromIterable(part).map(n -> n + 1), BUFFER));
  }

  @Override
  public long zip(List<Integer> input) {
    return sum(
        Flowable.fromIterable(input)
            .zipWith(Flowable.fromIterable(input), Integer::sum, false, BUFFER));
  }

  @Override
  public long groupBy(List<Integer> input) {
    return sum(
        Flowable.fromIterable(input)
            .groupBy(n -> n % KEYS)
            .flatMap(group -> group.map(n -> n + 1), BUFFER));
  }

  @Override
  public long mergeHub(List<List<Integer>> parts) {
    return sum(
        Flowable.fromIterable(parts)
            .flatMap(
                part -> Flowable.fromIterable(part).subscribeOn(pool),
                false,
                parts.size(),
                BUFFER));
  }

  @Override
  public long mapAsync(List<Integer> input, Function<Integer, CompletableFuture<Integer>> call) {
    return sum(
        Flowable.fromIterable(input)
            .concatMapEager(n -> Flowable.fromCompletionStage(call.apply(n)), PARALLELISM, 1));
  }
}
