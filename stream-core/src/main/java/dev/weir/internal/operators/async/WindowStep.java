package dev.weir.internal.operators.async;

import dev.weir.graph.Attributes;
import dev.weir.internal.operators.FlowStage;
import dev.weir.stage.StageReport;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Works on a bounded number of elements at once, and emits their results. */
abstract class WindowLogic<I, O> extends AwaitingLogic<I, O> {
  private final int parallelism;
  private final boolean ordered;

  /**
   * What goes out, in order: bare results, which spare a complete future an allocation, and calls.
   * A call joins when it begins if order is kept, and otherwise when it has settled.
   */
  private final Queue<Object> window = new ArrayDeque<>(0);

  /** The elements that were taken, and whose results are not out yet. */
  private int open;

  /** Those of them whose calls have not settled. */
  private int pending;

  WindowLogic(FlowStage<I, O> operator, Attributes attributes, int parallelism, boolean ordered) {
    super(operator, attributes);
    this.parallelism = parallelism;
    this.ordered = ordered;
  }

  /** Takes the result of an element that needed no call. Null stands for none. */
  final void addResult(@Nullable O result) {
    if (result == null) {
      return;
    }
    if (window.isEmpty() && isAvailable(out)) {
      push(out, result);
    } else {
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
  }

  @Override
  final void advance() {
    for (Object head = window.peek(); isSettled(head); head = window.peek()) {
      O result = resultOf(head);
      if (result != null) {
        if (!isAvailable(out)) {
          break;
        }
        push(out, result);
      }
      window.remove();
      open--;
    }
    if (open == 0 && isClosed(in)) {
      completeStage();
    } else if (open < parallelism) {
      pullIfIdle();
    }
  }

  private static boolean isSettled(@Nullable Object entry) {
    return entry instanceof Call<?, ?> call ? call.settled : entry != null;
  }

  @SuppressWarnings("unchecked") // The window holds only results and calls for them.
  private @Nullable O resultOf(@Nullable Object entry) {
    return (O) (entry instanceof Call<?, ?> call ? call.result : entry);
  }

  @Override
  public void report(StageReport report) {
    report.buffer(open, parallelism);
    if (pending > 0) {
      report.waitsFor(pending == 1 ? "a pending future" : pending + " pending futures");
    }
  }

  @Override
  public void postStop() {
    for (Object entry = window.poll(); entry != null; entry = window.poll()) {
      O result = isSettled(entry) ? resultOf(entry) : null;
      if (result != null) {
        discard(result);
      }
    }
  }
}
