package dev.weir.internal.island;

import dev.weir.internal.util.Heap;
import dev.weir.internal.util.Owed;
import dev.weir.internal.util.WeirThread;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A future that a stage will complete. It knows which stage, for a snapshot to follow a wait for
 * it, and whether anybody has asked for its failure. Futures that depend on it share both: {@code
 * thenRun} alone does not look at a failure.
 */
public final class StreamFuture<T> extends CompletableFuture<T> {
  /** What a future shares with its dependents. */
  private static final class Origin extends Interest {
    /** Null once the first future is complete. Only a snapshot reads it. */
    @Nullable Object debtor;

    /** Whether a handler gets the failure, whoever else stops waiting for it. */
    volatile boolean handled;
  }

  private final Origin origin;

  /** Whether the user has completed it, so that it will never show the stream's failure. */
  private volatile boolean givenUp;

  /** The debtor is known by {@link #interest}. */
  public StreamFuture() {
    origin = new Origin();
    origin.debtor = origin;
  }

  /** {@code debtor} is what the stage is known by in a snapshot. */
  public StreamFuture(Object debtor) {
    origin = new Origin();
    origin.debtor = debtor;
    Owed.noteWaitFor(this);
  }

  private StreamFuture(Origin origin) {
    this.origin = origin;
  }

  /** What is known to stand between {@code future} and its completion. */
  public static @Nullable Object debtorOf(@Nullable CompletionStage<?> future) {
    Owed owed = Owed.behind(future);
    if (owed != null) {
      return debtorOf(owed.awaited());
    }
    return future instanceof StreamFuture<?> ours && !ours.isDone() ? ours.origin.debtor : null;
  }

  public Interest interest() {
    return origin;
  }

  /**
   * For the stage: completes this with {@code value} or, if there is one, {@code failure}, however
   * short memory is. False if the user has completed, cancelled or timed it out before.
   */
  public boolean settle(@Nullable T value, @Nullable Throwable failure) {
    origin.debtor = null;
    for (int times = 0; ; times++) {
      try {
        return (failure == null ? super.complete(value) : super.completeExceptionally(failure))
            || times > 0;
      } catch (OutOfMemoryError full) {
        Heap.makeRoom(full, times); // The next try goes on with the dependents that are left.
      }
    }
  }

  @Override
  public <U> CompletableFuture<U> newIncompleteFuture() {
    return new StreamFuture<>(origin);
  }

  // Ways to give up

  @Override
  public boolean completeExceptionally(Throwable failure) {
    return withdrawIf(super.completeExceptionally(failure));
  }

  @Override
  public boolean complete(T value) {
    return withdrawIf(super.complete(value));
  }

  @Override
  public boolean cancel(boolean mayInterruptIfRunning) {
    return withdrawIf(!isDone() && super.cancel(mayInterruptIfRunning)) || isCancelled();
  }

  private boolean withdrawIf(boolean overtaken) {
    if (overtaken) {
      givenUp = true;
      origin.withdraw();
    }
    return overtaken;
  }

  private void abandonWait() {
    if (getNumberOfDependents() == 0 && !origin.handled) {
      origin.withdraw();
    }
  }

  // Ways to ask

  private void ask() {
    if (!givenUp) {
      origin.ask();
    }
  }

  private void askWithHandler() {
    origin.handled = true;
    ask();
  }

  @Override
  public T getNow(T valueIfAbsent) {
    try {
      return super.getNow(valueIfAbsent);
    } catch (RuntimeException shown) {
      ask();
      throw shown;
    }
  }

  /** Whoever combines futures calls this, and then reads the outcome without another call. */
  @Override
  public CompletableFuture<T> toCompletableFuture() {
    ask();
    return this;
  }

  @Override
  public T join() {
    beginWaiting();
    try {
      return super.join();
    } finally {
      endWaiting();
    }
  }

  @Override
  public T get() throws InterruptedException, ExecutionException {
    beginWaiting();
    try {
      return super.get();
    } catch (InterruptedException interrupt) {
      abandonWait();
      throw interrupt;
    } finally {
      endWaiting();
    }
  }

  @Override
  public T get(long timeout, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    beginWaiting();
    try {
      return super.get(timeout, unit);
    } catch (TimeoutException | InterruptedException cutShort) {
      abandonWait();
      throw cutShort;
    } finally {
      endWaiting();
    }
  }

  private void beginWaiting() {
    ask();
    WeirThread.noteWaitForStream(true);
  }

  private static void endWaiting() {
    WeirThread.noteWaitForStream(false);
  }

  @Override
  public <U> CompletableFuture<U> handle(BiFunction<? super T, Throwable, ? extends U> handler) {
    askWithHandler();
    return super.handle(handler);
  }

  @Override
  public <U> CompletableFuture<U> handleAsync(
      BiFunction<? super T, Throwable, ? extends U> handler) {
    askWithHandler();
    return super.handleAsync(handler);
  }

  @Override
  public <U> CompletableFuture<U> handleAsync(
      BiFunction<? super T, Throwable, ? extends U> handler, Executor executor) {
    askWithHandler();
    return super.handleAsync(handler, executor);
  }

  @Override
  public CompletableFuture<T> whenComplete(BiConsumer<? super T, ? super Throwable> handler) {
    askWithHandler();
    return super.whenComplete(handler);
  }

  @Override
  public CompletableFuture<T> whenCompleteAsync(BiConsumer<? super T, ? super Throwable> handler) {
    askWithHandler();
    return super.whenCompleteAsync(handler);
  }

  @Override
  public CompletableFuture<T> whenCompleteAsync(
      BiConsumer<? super T, ? super Throwable> handler, Executor executor) {
    askWithHandler();
    return super.whenCompleteAsync(handler, executor);
  }

  @Override
  public CompletableFuture<T> exceptionally(Function<Throwable, ? extends T> handler) {
    askWithHandler();
    return super.exceptionally(handler);
  }

  @Override
  public CompletableFuture<T> exceptionallyAsync(Function<Throwable, ? extends T> handler) {
    askWithHandler();
    return super.exceptionallyAsync(handler);
  }

  @Override
  public CompletableFuture<T> exceptionallyAsync(
      Function<Throwable, ? extends T> handler, Executor executor) {
    askWithHandler();
    return super.exceptionallyAsync(handler, executor);
  }

  @Override
  public CompletableFuture<T> exceptionallyCompose(
      Function<Throwable, ? extends CompletionStage<T>> handler) {
    askWithHandler();
    return super.exceptionallyCompose(handler);
  }

  @Override
  public CompletableFuture<T> exceptionallyComposeAsync(
      Function<Throwable, ? extends CompletionStage<T>> handler) {
    askWithHandler();
    return super.exceptionallyComposeAsync(handler);
  }

  @Override
  public CompletableFuture<T> exceptionallyComposeAsync(
      Function<Throwable, ? extends CompletionStage<T>> handler, Executor executor) {
    askWithHandler();
    return super.exceptionallyComposeAsync(handler, executor);
  }
}
