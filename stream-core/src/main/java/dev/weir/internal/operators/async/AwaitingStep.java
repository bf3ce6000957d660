package dev.weir.internal.operators.async;

import dev.weir.graph.Attributes;
import dev.weir.internal.operators.FlowLogic;
import dev.weir.internal.operators.FlowStage;
import dev.weir.internal.util.Futures;
import dev.weir.stage.AsyncCallback;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A logic that waits for futures of {@code R}, each of which an element has brought about. */
abstract class AwaitingLogic<I, R> extends FlowLogic<I, R> {
  // A stack of the calls whose futures have completed. Any thread pushes, and the island takes all
  // at once; the compare-and-set publishes the outcome. Whoever pushes onto an empty stack wakes
  // the island afterwards, so no call is stranded and a burst of them costs one message.
  private final AtomicReference<@Nullable Call<I, R>> arrivals = new AtomicReference<>();

  private final AsyncCallback<Boolean> wake =
      createAsyncCallback(ignored -> onWake(), ignored -> onWake());

  /**
   * The calls whose futures nobody listens to yet, and whether a wake-up is on its way for them.
   */
  private final Queue<Call<I, R>> unheard = new ArrayDeque<>(0);

  private boolean wakeUpDue;

  AwaitingLogic(FlowStage<I, R> operator, Attributes attributes) {
    super(operator, attributes);
  }

  /** A call that was {@linkplain #await awaited} has its outcome; a failure has been supervised. */
  abstract void onSettled(Call<I, R> call);

  /** Pushes, pulls or completes, as far as the state allows. */
  abstract void advance();

  @Override
  public final void onPull() {
    advance();
  }

  @Override
  public final void onUpstreamFinish() {
    advance();
  }

  /** {@code stage} as a future to join, if that is complete and can tell so without a callback. */
  static <R> @Nullable CompletableFuture<R> ifDone(CompletionStage<R> stage) {
    if (stage instanceof CompletableFuture<R> known) {
      // This is the same object, except for a minimal stage, which refuses isDone.
      CompletableFuture<R> future = known.toCompletableFuture();
      return future.isDone() ? future : null;
    }
    return null;
  }

  /**
   * Brings about {@link #onSettled}, though never inside this call. It listens to the future only
   * when the island next reads its mail: no outcome is heard sooner anyway, and by then many are
   * there, and need no listener that would contend with the thread that completes them.
   */
  final void await(CompletionStage<? extends R> future, Call<I, R> call) {
    call.future = future;
    unheard.add(call);
    if (!wakeUpDue) {
      wakeUpDue = true;
      wake.invoke(true);
    }
  }

  private void onWake() {
    wakeUpDue = false;
    takeArrivals();
    for (int left = unheard.size(); left > 0; left--) {
      Call<I, R> call = unheard.remove();
      if (readOrListen(call)) {
        conclude(call);
      }
    }
  }

  /** True if the call has its outcome. */
  private boolean readOrListen(Call<I, R> call) {
    CompletionStage<? extends R> future = Objects.requireNonNull(call.future);
    call.future = null;
    try {
      CompletableFuture<? extends R> done = ifDone(future);
      if (done == null) {
        // Unlike whenComplete, handle does not wrap a failure anew for a future that nobody reads.
        future.handle((result, failure) -> arrive(call, result, failure));
        return false;
      }
      call.result = done.join();
    } catch (Throwable failure) {
      call.failure = Futures.unwrap(failure);
    }
    return true;
  }

  /** Hands the outcome of a call to the island. Any thread may call. */
  final @Nullable Void arrive(Call<I, R> call, @Nullable R result, @Nullable Throwable failure) {
    call.result = result;
    call.failure = failure == null ? null : Futures.unwrap(failure);
    Call<I, R> top;
    do {
      top = arrivals.get();
      call.next = top;
    } while (!arrivals.compareAndSet(top, call));
    if (top == null) {
      wake.invoke(true);
    }
    return null;
  }

  private void takeArrivals() {
    Call<I, R> call = reverse(arrivals.getAndSet(null));
    while (call != null) {
      Call<I, R> following = call.next;
      call.next = null;
      conclude(call);
      call = following;
    }
  }

  private void conclude(Call<I, R> call) {
    if (isClosed(out)) {
      abandon(call);
    } else {
      settle(call);
    }
  }

  private @Nullable Call<I, R> reverse(@Nullable Call<I, R> stack) {
    Call<I, R> reversed = null;
    while (stack != null) {
      Call<I, R> rest = stack.next;
      stack.next = reversed;
      reversed = stack;
      stack = rest;
    }
    return reversed;
  }

  private void settle(Call<I, R> call) {
    call.settled = true;
    if (call.failure != null) {
      supervise(call.failure, call.element);
    }
    onSettled(call);
    advance();
  }

  /** Accounts for an outcome that came too late. */
  private void abandon(Call<I, R> call) {
    if (call.failure != null) {
      discard(call.element);
      reportFailure(call.failure);
    } else if (call.result != null) {
      discard(call.result);
    }
  }
}
