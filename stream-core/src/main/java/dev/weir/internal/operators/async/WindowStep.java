package dev.weir.internal.operators.async;

import dev.weir.internal.step.StepReport;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Works on a bounded number of elements at once, and emits their results. From the first demand on
 * it reads ahead. It counts as holding throughout, so that it hears of each demand.
 *
 * <p>A failure waits for the results before it that are there and wanted, but not for a future or
 * for demand.
 */
abstract class WindowStep<I, O> extends AwaitingStep<I, O> {
  final int parallelism;
  final boolean ordered;

  /**
   * What goes out, in order: bare results, which spare a complete future an allocation, and calls.
   * A call joins when it begins if order is kept, and otherwise when it has settled.
   */
  private Queue<Object> window = new ArrayDeque<>(0);

  /** The elements that were taken, and whose results are not out yet. */
  private int open;

  /** Those of them whose calls have not settled. */
  private int pending;

  private boolean demand;
  private boolean upstreamDone;

  /** What this step fails with once nothing can move any further. */
  private @Nullable Throwable failureDue;

  WindowStep(int parallelism, boolean ordered) {
    this.parallelism = parallelism;
    this.ordered = ordered;
    holding = true;
  }

  /** Whether a result that is there at once may go straight to the next step. */
  final boolean isClear() {
    return demand && open == 0;
  }

  /** The next step has had a result, and {@code wantsMore}. Returns what {@code accept} does. */
  final boolean afterPassing(boolean wantsMore) {
    if (wantsMore) {
      return true;
    }
    demand = false;
    return updateRoom();
  }

  /** Takes the result of an element that needed no call. Null stands for none. */
  final void addResult(@Nullable O result) {
    if (result != null) {
      window.add(result);
      open++;
    }
  }

  /** Keeps a place for the result of {@code call}. */
  final void addCall(Call<I, O> call) {
    open++;
    pending++;
    if (ordered) {
      window.add(call);
    }
  }

  /** User code has failed on {@code element} within the call that brought it. */
  final void failOn(I element, Throwable failure) {
    Call<I, O> call = new Call<>(element);
    call.failure = failure;
    call.settled = true;
    onFailure(call);
  }

  /** The call stays in the window, and so keeps later results from going out. */
  @Override
  final void onFailure(Call<I, O> call) {
    Throwable failure = Objects.requireNonNull(call.failure);
    if (survives(failure, call.element)) {
      return;
    }
    call.fatal = true;
    if (failureDue == null) {
      notePlace(failure);
      failSoon(failure);
    } else {
      reportFurtherFailure(failure, failureDue);
    }
  }

  @Override
  protected final void onUpstreamFailure(Throwable cause) {
    if (failureDue != null) {
      reportFailure(cause);
    } else if (cause == island.urgentFailure) {
      end(cause);
    } else {
      failSoon(cause);
    }
  }

  private void failSoon(Throwable failure) {
    if (open == 0 || isFatal(window.peek())) {
      end(failure);
    } else {
      failureDue = failure;
      updateRoom();
      wakeWhenIdle();
    }
  }

  /** A busy island may not be idle for long, and a result that is not there now is not awaited. */
  @Override
  protected void onWake() {
    boolean failedBefore = isFailing();
    super.onWake();
    if (failedBefore && !isSettled(window.peek())) {
      end(failureDue);
    }
  }

  @Override
  protected final void onIdle() {
    end(failureDue);
  }

  /** Whether a failure waits, so that no more calls are to begin. */
  final boolean isFailing() {
    return failureDue != null;
  }

  @Override
  void onSettled(Call<I, O> call) {
    pending--;
    if (!ordered) {
      window.add(call);
    }
    dropEmptyResults();
    updateRoom();
  }

  @Override
  protected final boolean onPull() {
    demand = true;
    return advance();
  }

  @Override
  protected final void onUpstreamFinish() {
    upstreamDone = true;
    updateRoom();
  }

  /**
   * Emits one result at most, so that its place is filled before the next goes through what may be
   * slow steps. Returns whether an element is wanted.
   */
  final boolean advance() {
    dropEmptyResults();
    if (demand && !hasEnded() && isSettled(window.peek())) {
      open--;
      demand = false; // In a cycle, an element may come back within the call.
      demand = next.accept(Objects.requireNonNull(resultOf(window.remove())));
      dropEmptyResults();
      if (demand && isSettled(window.peek())) {
        pullAgainLater();
      }
    }
    return updateRoom();
  }

  private void dropEmptyResults() {
    while (isSettled(window.peek()) && resultOf(window.peek()) == null) {
      window.remove();
      open--;
    }
  }

  private boolean updateRoom() {
    if (failureDue != null) {
      if (open == 0 || isFatal(window.peek())) {
        return end(failureDue);
      }
      if (!isSettled(window.peek())) {
        waker().wake(); // For a last look at the futures.
      }
      return readAhead(false);
    }
    if (upstreamDone && open == 0) {
      complete();
    }
    return readAhead(open < parallelism && !upstreamDone);
  }

  private static boolean isSettled(@Nullable Object entry) {
    return entry instanceof Call<?, ?> call ? call.settled && !call.fatal : entry != null;
  }

  private static boolean isFatal(@Nullable Object entry) {
    return entry instanceof Call<?, ?> call && call.fatal;
  }

  @SuppressWarnings("unchecked") // The window holds only results and calls for them.
  private @Nullable O resultOf(@Nullable Object entry) {
    return (O) (entry instanceof Call<?, ?> call ? call.result : entry);
  }

  @Override
  protected final void report(StepReport report) {
    report.buffer(open, parallelism);
    if (pending > 0) {
      reportPending(pending, report);
    }
    super.report(report);
  }

  void reportPending(int calls, StepReport report) {
    report.waitsFor(calls == 1 ? "a pending future" : calls + " pending futures");
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    for (Object entry = window.poll(); entry != null; entry = window.poll()) {
      O result = isSettled(entry) ? resultOf(entry) : null;
      if (result != null) {
        discard(result);
      }
    }
    if (failureDue != null && failureDue != cause) {
      reportFailure(failureDue);
    }
    super.onStop(cause);
  }
}
