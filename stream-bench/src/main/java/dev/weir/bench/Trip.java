package dev.weir.bench;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** An element that times its own way: from its sender onto the pool, then across a boundary. */
final class Trip {
  private final Thread sender = Thread.currentThread();
  private final CompletableFuture<Long> arrived = new CompletableFuture<>();
  private final long sent = System.nanoTime();

  /** The boundary, and then the future, publish it to the sender. */
  private long atBoundary;

  Trip reachBoundary() {
    if (Thread.currentThread() == sender) {
      throw new IllegalStateException("The producer must run on the pool");
    }
    atBoundary = System.nanoTime();
    return this;
  }

  void arrive() {
    arrived.complete(System.nanoTime());
  }

  /** Waits for the arrival. */
  long boundaryNanos() throws InterruptedException, ExecutionException, TimeoutException {
    long end = arrived.get(10, TimeUnit.SECONDS);
    return end - atBoundary;
  }

  /** Known once {@link #boundaryNanos} has returned. */
  long entryNanos() {
    return atBoundary - sent;
  }
}
