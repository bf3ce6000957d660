package dev.weir.bench;

import static dev.weir.bench.Library.BUFFER;
import static dev.weir.bench.RxJavaLibrary.sum;
import static java.util.concurrent.TimeUnit.MINUTES;

import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.core.Scheduler;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;

/** The everyday rows in RxJava. */
@SuppressWarnings("CheckReturnValue") // Nothing here is cancelled, so no Disposable is kept.
final class RxJavaEveryday implements Everyday {
  private final Scheduler pool;

  RxJavaEveryday(Scheduler pool) {
    this.pool = pool;
  }

  @Override
  public long words(List<String> lines) {
    return sum(
        Flowable.fromIterable(lines)
            .flatMapIterable(line -> Arrays.asList(line.split(" ", -1)))
            .filter(word -> word.length() > 3)
            .map(String::length));
  }

  @Override
  public long within(List<Integer> input) {
    return sum(
        Flowable.fromIterable(input).map(n -> n + 1).buffer(1, MINUTES, BATCH).map(Batches::total));
  }

  @Override
  public long timeout(List<Integer> input) {
    return sum(
        Flowable.fromIterable(input).map(n -> n + 1).timeout(1, MINUTES).filter(n -> n % 2 == 0));
  }

  @Override
  public long buffer(List<Integer> input) {
    return sum(
        Flowable.fromIterable(input)
            .map(n -> n + 1)
            .rebatchRequests(BUFFER)
            .filter(n -> n % 2 == 0));
  }

  @Override
  public long merge(List<Integer> left, List<Integer> right) {
    return sum(
        Flowable.fromIterable(left)
            .map(n -> n + 1)
            .mergeWith(Flowable.fromIterable(right).map(n -> n + 2)));
  }

  @Override
  public long concat(List<Integer> left, List<Integer> right) {
    return sum(
        Flowable.fromIterable(left)
            .map(n -> n + 1)
            .concatWith(Flowable.fromIterable(right).map(n -> n + 2)));
  }

  @Override
  public long zipMapped(List<Integer> input) {
    return sum(
        Flowable.fromIterable(input)
            .map(n -> n + 1)
            .zipWith(Flowable.fromIterable(input).map(n -> n + 2), Integer::sum, false, BUFFER));
  }

  @Override
  public long alsoTo(List<Integer> input) {
    Flowable<Integer> shared =
        Flowable.fromIterable(input).map(n -> n + 1).publish(BUFFER).autoConnect(2);
    CompletableFuture<Sum> side =
        shared.collect(Sum::new, Sum::add).toCompletionStage().toCompletableFuture();
    return sum(shared.filter(n -> n % 2 == 0)) + side.join().total;
  }

  @Override
  public long diamond(List<Integer> input) {
    Flowable<Integer> shared = Flowable.fromIterable(input).publish(BUFFER).autoConnect(2);
    return sum(Flowable.merge(shared.map(n -> n + 1), shared.filter(n -> n % 2 == 0)));
  }

  @Override
  public long flatMerge(List<List<Integer>> parts) {
    return sum(
        Flowable.fromIterable(parts)
            .flatMap(part -> Flowable.fromIterable(part).map(n -> n + 1), BREADTH));
  }

  @Override
  public long flatSingle(List<Integer> input) {
    return sum(Flowable.fromIterable(input).concatMap(Flowable::just, BUFFER));
  }

  @Override
  public long fallback(List<List<Integer>> parts) {
    return sum(
        Flowable.fromIterable(parts)
            .concatMap(
                part ->
                    Flowable.fromIterable(part)
                        .map(n -> n + 1)
                        .onErrorResumeNext(failure -> Flowable.just(0)),
                BUFFER));
  }

  @Override
  public void switchMap(List<List<Integer>> parts, IntConsumer sink) {
    CompletableFuture<Boolean> end = new CompletableFuture<>();
    Flowable.fromIterable(parts)
        .switchMap(Flowable::fromIterable)
        .subscribe(sink::accept, end::completeExceptionally, () -> end.complete(true));
    end.join();
  }

  @Override
  public long perKey(List<Integer> input) {
    return sum(
        Flowable.fromIterable(input)
            .groupBy(n -> n % KEYS)
            .flatMap(group -> group.buffer(1, MINUTES, BATCH_PER_KEY).map(Batches::total), KEYS));
  }

  @Override
  public long bridge(List<Integer> input) {
    return sum(
        Flowable.fromPublisher(Flowable.fromIterable(input).subscribeOn(pool))
            .observeOn(pool, false, BUFFER));
  }
}
