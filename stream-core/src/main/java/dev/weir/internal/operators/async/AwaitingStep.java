package dev.weir.internal.operators.async;

import dev.weir.AbruptTerminationException;
import dev.weir.function.Function;
import dev.weir.internal.blueprint.CancelCallsOnEnd;
import dev.weir.internal.step.Step;
import dev.weir.internal.step.StepReport;
import dev.weir.internal.util.Futures;
import dev.weir.internal.util.Interruptible;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** A step that waits for futures of {@code R}, each of which an element has brought about. */
abstract class AwaitingStep<I, R> extends Step<I, R> {
  /** Made with the first call. */
  private @Nullable Arrivals<I, R> arrivals;

  /** The calls whose futures nobody listens to yet, and whether a wake-up is due for them. */
  private Queue<Call<I, R>> unheard = new ArrayDeque<>(0);

  private boolean wakeUpDue;

  private PendingCalls<I, R> listenedFor = new PendingCalls<>();

  /** A call that was {@linkplain #await awaited} has its outcome; a failure has been supervised. */
  abstract void onSettled(Call<I, R> call);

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
      waker().wake();
    }
  }

  /** Notes a call whose outcome will be added to the {@link #arrivals}. */
  final void expect(Call<I, R> call) {
    listenedFor.add(call, now());
  }

  /**
   * Applies {@code function} to {@code argument} on the blocking dispatcher. Throws its refusal.
   */
  final <E, A> void beginBlocking(
      Call<E, R> call,
      Arrivals<E, R> target,
      Function<? super A, ? extends @Nullable R> function,
      A argument) {
    Interruptible work = new Interruptible();
    call.work = work;
    runBlocking(
        () -> {
          R result = null;
          Throwable failure = null;
          call.thread = Thread.currentThread();
          try {
            if (!work.enter() || island.isBeingShutDown()) {
              throw new AbruptTerminationException(
                  "The stream was stopped before this call began", null);
            }
            result = function.apply(argument);
          } catch (Throwable thrown) {
            failure = thrown;
          }
          work.exit();
          call.thread = null;
          target.add(call, result, failure);
        });
    island.blockingCalls++;
  }

  /** Supervises the failure of {@code call}. */
  void onFailure(Call<I, R> call) {
    supervise(Objects.requireNonNull(call.failure), call.element);
  }

  /** The island has the outcome of a call, perhaps after this step has stopped. */
  void onReturned() {}

  @Override
  protected void report(StepReport report) {
    listenedFor.report(report, now());
  }

  final Arrivals<I, R> arrivals() {
    if (arrivals == null) {
      // A copy may replace this step, but concludeLate reads nothing that changes.
      arrivals = new Arrivals<>(waker(), call -> runOnIsland(() -> concludeLate(call)));
    }
    return arrivals;
  }

  @Override
  protected void onWake() {
    wakeUpDue = false;
    concludeAll(arrivals == null ? null : arrivals.takeAll());
    lookAtUnheard();
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    lookAtUnheard();
    concludeAll(arrivals == null ? null : arrivals.close());
    if (listenedFor.oldest() != null && CancelCallsOnEnd.isIn(attributes())) {
      island.run.failures.expectInterrupts();
      listenedFor.breakOffAll();
    }
  }

  private void lookAtUnheard() {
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
    try {
      CompletableFuture<? extends R> done = Futures.ifDone(future);
      if (done == null) {
        Arrivals<I, R> target = arrivals();
        // Unlike whenComplete, handle does not wrap a failure anew for a future that nobody reads.
        future.handle((result, failure) -> target.add(call, result, failure));
        expect(call);
        return false;
      }
      call.result = done.join();
    } catch (Throwable failure) {
      call.failure = Futures.unwrap(failure);
    }
    return true;
  }

  private void concludeAll(@Nullable Call<I, R> oldest) {
    Call<I, R> call = oldest;
    while (call != null) {
      Call<I, R> following = call.next;
      call.next = null;
      conclude(call);
      call = following;
    }
  }

  /** Takes the outcome that is in {@code call}. */
  final void conclude(Call<I, R> call) {
    call.future = null;
    listenedFor.remove(call);
    if (hasEnded()) {
      concludeLate(call);
      return;
    }
    onReturned();
    call.settled = true;
    if (call.failure != null) {
      onFailure(call);
    }
    onSettled(call);
  }

  /** Accounts for an outcome that came too late. */
  private void concludeLate(Call<I, R> call) {
    onReturned();
    if (call.failure != null) {
      discard(call.element);
      reportLateFailure(call.failure);
    } else if (call.result != null) {
      discard(call.result);
    }
  }

  /** If this step has failed already, that failure is the error, and may yet be recovered from. */
  private void reportLateFailure(Throwable failure) {
    if (ownFailure() != null) {
      reportFurtherFailure(failure, ownFailure());
    } else {
      reportFailure(failure);
    }
  }

  final void reportFurtherFailure(Throwable failure, @Nullable Throwable first) {
    if (failure != first) {
      island.run.failures.handled("One more call of " + describe() + " failed", failure);
    }
  }
}
