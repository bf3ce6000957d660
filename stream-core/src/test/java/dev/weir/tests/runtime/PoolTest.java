package dev.weir.tests.runtime;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.weir.runtime.Dispatcher;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class PoolTest {
  private final Dispatcher pool = Dispatcher.pool("pool", 3);

  private static void join(CompletableFuture<?> future) {
    future.orTimeout(120, SECONDS).join();
  }

  @Test
  void aTurnRunsEvenIfTheWorkerThatDispatchedItBlocksOnIt() {
    for (int round = 0; round < 2_000; round++) {
      CompletableFuture<Void> outer = new CompletableFuture<>();
      pool.dispatch(
          () -> {
            CompletableFuture<Void> inner = new CompletableFuture<>();
            pool.dispatch(() -> inner.complete(null));
            join(inner);
            outer.complete(null);
          });
      join(outer);
    }
  }

  @Test
  void oneTaskRunsAsOftenAsAWorkerDispatchesIt() {
    int times = 100_000;
    AtomicInteger left = new AtomicInteger(times);
    CompletableFuture<Void> done = new CompletableFuture<>();
    Runnable task =
        () -> {
          if (left.decrementAndGet() == 0) {
            done.complete(null);
          }
        };
    pool.dispatch(
        () -> {
          for (int i = 0; i < times; i++) {
            pool.dispatch(task);
          }
        });
    join(done);
  }

  @Test
  void noTurnIsLostWhileWorkersSearchNapAndPark() {
    Random random = new Random(1);
    for (int round = 0; round < 5_000; round++) {
      CompletableFuture<Void> done = new CompletableFuture<>();
      int depth = random.nextInt(6);
      fanOut(depth, new AtomicInteger(1 << depth), done);
      join(done);
      LockSupport.parkNanos(random.nextInt(100_000)); // Meets the workers in each of their states.
    }
  }

  private void fanOut(int depth, AtomicInteger leaves, CompletableFuture<Void> done) {
    pool.dispatch(
        () -> {
          if (depth > 0) {
            fanOut(depth - 1, leaves, done);
            fanOut(depth - 1, leaves, done);
          } else if (leaves.decrementAndGet() == 0) {
            done.complete(null);
          }
        });
  }
}
