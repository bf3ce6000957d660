package dev.weir.internal.operators.io;

import dev.weir.AbruptStreamTerminationException;
import dev.weir.graph.Attributes;
import dev.weir.internal.island.Interest;
import dev.weir.internal.island.Island;
import dev.weir.internal.island.Waker;
import dev.weir.internal.util.Log;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A bounded queue between a step, which never waits, and a user's thread, which does. Either may be
 * the writer. One lock guards all fields; the step is woken, and hooks run, outside it. Timeouts
 * are on real time, as the waiting thread lies outside any simulation.
 */
public final class Pipe<T> {
  static final int CAPACITY = 16;

  /** Asked when the reader gets the failure, or has it logged by closing. */
  final Interest interest = new Interest();

  private final ReentrantLock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();
  private final Deque<T> queue = new ArrayDeque<>();
  private final Attributes attributes;
  private final Island island;

  /** The thread that materializes the stream, until the step has started. */
  private volatile @Nullable Thread creator = Thread.currentThread();

  private volatile @Nullable Waker step;
  private boolean writerClosed;
  private @Nullable Throwable writerFailure;
  private boolean failureSeen;

  /** Null while the reader is open. */
  private @Nullable Throwable cancellation;

  Pipe(Island island, Attributes attributes) {
    this.island = island;
    this.attributes = attributes;
  }

  // For the step

  /** The step must look at the pipe afterwards: it has not been woken for anything earlier. */
  void attach(Waker waker) {
    step = waker;
    creator = null;
  }

  int size() {
    return locked(queue::size);
  }

  boolean hasRoom() {
    return locked(() -> queue.size() < CAPACITY);
  }

  /** There must be room. */
  void add(T element) {
    if (!changing(() -> cancellation == null && queue.add(element))) {
      discard(element);
    }
  }

  @Nullable T poll() {
    return changing(queue::poll);
  }

  boolean isExhausted() {
    return locked(() -> writerClosed && queue.isEmpty());
  }

  @Nullable Throwable cancellation() {
    return locked(() -> cancellation);
  }

  // For the user's thread

  /** Waits for room. */
  void put(T element, Duration timeout) throws IOException {
    boolean wasEmpty;
    lock.lock();
    try {
      await(() -> queue.size() < CAPACITY || writerClosed, timeout, "accepted nothing");
      checkWritable();
      wasEmpty = queue.isEmpty();
      queue.add(element);
    } finally {
      lock.unlock();
    }
    if (wasEmpty) {
      wakeStep();
    }
  }

  private void checkWritable() throws IOException {
    if (writerClosed) {
      throw new IOException("The output stream is closed");
    }
    if (cancellation != null) {
      throw new IOException("The stream was cancelled: " + cancellation, cancellation);
    }
  }

  /** Whether {@link #take} would not wait. */
  boolean isReadable() {
    return locked(() -> !queue.isEmpty() || writerClosed || cancellation != null);
  }

  /** Waits for an element. Null after the last. */
  @Nullable T take(Duration timeout) throws IOException {
    boolean wasFull;
    T element;
    lock.lock();
    try {
      await(
          () -> !queue.isEmpty() || writerClosed || cancellation != null, timeout, "gave nothing");
      if (cancellation != null) {
        throw new IOException("The stream is closed");
      }
      if (queue.isEmpty() && writerFailure != null) {
        failureSeen = true;
        interest.ask();
        throw new IOException("The stream failed: " + writerFailure, writerFailure);
      }
      wasFull = queue.size() == CAPACITY;
      element = queue.poll();
    } finally {
      lock.unlock();
    }
    if (wasFull) {
      wakeStep();
    }
    return element;
  }

  private void await(BooleanSupplier ready, Duration timeout, String fault) throws IOException {
    try {
      for (long left = TimeUnit.NANOSECONDS.convert(timeout);
          !ready.getAsBoolean();
          left = changed.awaitNanos(left)) {
        refuseToWaitForThisThread(fault);
        if (left <= 0) {
          String why = step == null ? ": it has not started yet" : "";
          throw new IOException("The stream " + fault + " within the timeout of " + timeout + why);
        }
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while waiting for the stream");
    }
  }

  private void refuseToWaitForThisThread(String fault) throws IOException {
    boolean starting = creator == Thread.currentThread() && !island.isLaunched();
    if (starting || Island.current() == island) {
      String why =
          starting || step == null
              ? "it starts only after mapMaterializedValue has returned"
              : "this call comes from one of its own stages, and holds it up";
      throw new IOException("The stream " + fault + ": " + why + ". Use another thread");
    }
  }

  /** The sum of the sizes of the elements that wait. */
  long waiting(ToIntFunction<T> size) {
    return locked(() -> queue.stream().mapToLong(size::applyAsInt).sum());
  }

  void wakeStep() {
    Waker waker = step;
    if (waker != null) {
      waker.wake();
    }
  }

  // For either side

  /** Returns whether the reader is still there to see it. */
  boolean closeWriter(@Nullable Throwable failure) {
    return changing(
        () -> {
          writerClosed = true;
          writerFailure = failure;
          return cancellation == null;
        });
  }

  /**
   * Discards what is queued, and logs a failure that waited behind it. A second call does nothing.
   */
  void closeReader(Throwable cause) {
    List<T> lost = new ArrayList<>();
    Throwable unseen =
        changing(
            () -> {
              if (cancellation != null) {
                return null;
              }
              cancellation = cause;
              lost.addAll(queue);
              queue.clear();
              return failureSeen ? null : writerFailure;
            });
    attributes.discardAll(lost);
    if (unseen != null && !(unseen instanceof AbruptStreamTerminationException)) {
      interest.ask();
      Log.error("A stream failed, and its reader closed without seeing that", unseen);
    }
  }

  void discard(T element) {
    attributes.discard(element);
  }

  private <R extends @Nullable Object> R locked(Supplier<R> action) {
    lock.lock();
    try {
      return action.get();
    } finally {
      lock.unlock();
    }
  }

  /** A waiter goes on only after the unlock, so it sees what the action did. */
  private <R extends @Nullable Object> R changing(Supplier<R> action) {
    return locked(
        () -> {
          changed.signalAll();
          return action.get();
        });
  }
}
