package dev.weir.runtime;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** A dispatcher on somebody else's threads. */
final class ExecutorDispatcher implements Dispatcher {
  static final Dispatcher BLOCKING = new ExecutorDispatcher(blockingExecutor());

  private final Executor executor;

  ExecutorDispatcher(Executor executor) {
    this.executor = executor;
  }

  @Override
  public void dispatch(Runnable turn) {
    executor.execute(turn);
  }

  @Override
  public boolean requeue(Runnable turn) {
    Requeued requeued = new Requeued(turn);
    executor.execute(requeued);
    requeued.submitted = true;
    return !requeued.ranInline;
  }

  /** Declines to run inside {@code execute}, where each turn would nest in the one before. */
  private static final class Requeued implements Runnable {
    private final Runnable turn;
    private final Thread submitter = Thread.currentThread();

    // Only the submitter touches these.
    private boolean submitted;
    private boolean ranInline;

    Requeued(Runnable turn) {
      this.turn = turn;
    }

    @Override
    public void run() {
      if (Thread.currentThread() == submitter && !submitted) {
        ranInline = true;
      } else {
        turn.run();
      }
    }
  }

  private static Executor blockingExecutor() {
    try {
      return (Executor) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    } catch (ReflectiveOperationException noVirtualThreads) {
      AtomicInteger count = new AtomicInteger();
      return Executors.newCachedThreadPool(
          work -> new DaemonThread("weir-blocking-" + count.incrementAndGet(), work));
    }
  }
}
