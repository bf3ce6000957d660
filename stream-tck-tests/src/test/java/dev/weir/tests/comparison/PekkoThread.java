package dev.weir.tests.comparison;

import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Runs all of Pekko's work, so that the test can tell when a stream has made its last call. */
final class PekkoThread implements Executor {
  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private int pending;

  @Override
  public synchronized void execute(Runnable task) {
    pending++;
    thread.execute(
        () -> {
          try {
            task.run();
          } finally {
            finished();
          }
        });
  }

  private synchronized void finished() {
    if (--pending == 0) {
      notifyAll();
    }
  }

  synchronized void awaitIdle(int seconds) throws InterruptedException, TimeoutException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    while (pending > 0) {
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        throw new TimeoutException();
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
  }

  void stop() {
    thread.shutdown();
  }
}
