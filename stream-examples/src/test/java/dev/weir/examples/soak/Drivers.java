package dev.weir.examples.soak;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** A thread for each load, which runs one round after another. One thread at a time calls this. */
final class Drivers {
  private final List<Thread> threads = new ArrayList<>();
  private final CompletableFuture<Void> failure = new CompletableFuture<>();

  /** Rounds share it, and a pause takes it alone. */
  private final ReadWriteLock turn = new ReentrantReadWriteLock(true);

  private volatile boolean stopping;

  void start(Load load, long rounds) {
    Thread thread = new Thread(() -> drive(load, rounds), load.ledger.name());
    threads.add(thread);
    thread.start();
  }

  private void drive(Load load, long rounds) {
    for (long done = 0; done < rounds && !stopping; done++) {
      turn.readLock().lock();
      try {
        load.round();
      } catch (Throwable thrown) {
        failure.completeExceptionally(new IllegalStateException(load.ledger.name(), thrown));
        stopping = true;
      } finally {
        turn.readLock().unlock();
      }
    }
  }

  /** Throws as soon as a round fails. */
  void letRun(Duration time) throws InterruptedException, ExecutionException {
    try {
      failure.get(time.toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException noFailure) {
      // The loads ran for the whole time.
    }
  }

  <T> T betweenRounds(Callable<T> action) throws Exception {
    turn.writeLock().lock();
    try {
      return action.call();
    } finally {
      turn.writeLock().unlock();
    }
  }

  /** Lets the rounds that have begun be the last. */
  void stop() {
    stopping = true;
  }

  /** Waits for the last round, and throws if any has failed. */
  void join() throws InterruptedException {
    for (Thread thread : threads) {
      thread.join();
    }
    failure.getNow(null);
  }
}
