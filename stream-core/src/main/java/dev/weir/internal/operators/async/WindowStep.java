package dev.weir.internal.operators.async;

import dev.weir.internal.step.StepReport;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Works on a bounded number of elements at once, and emits their results. From the first demand on
 * it reads ahead. It counts as holding throughout, so that it hears of each demand.
 */
abstract class WindowStep<I, O> extends AwaitingStep<I, O> {
  private final int parallelism;
  private final boolean ordered;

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
    if (upstreamDone && open == 0) {
      complete();
    }
    return readAhead(open < parallelism && !upstreamDone);
  }

  private static boolean isSettled(@Nullable Object entry) {
    return entry instanceof Call<?, ?> call ? call.settled : entry != null;
  }

  @SuppressWarnings("unchecked") // The window holds only results and calls for them.
  private @Nullable O resultOf(@Nullable Object entry) {
    return (O) (entry instanceof Call<?, ?> call ? call.result : entry);
  }

  @Override
  protected final void report(StepReport report) {
    report.buffer(open, parallelism);
    if (pending > 0) {
      report.waitsFor(pending == 1 ? "a pending future" : pending + " pending futures");
    }
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    for (Object entry = window.poll(); entry != null; entry = window.poll()) {
      O result = isSettled(entry) ? resultOf(entry) : null;
      if (result != null) {
        discard(result);
      }
    }
    super.onStop(cause);
  }
}
