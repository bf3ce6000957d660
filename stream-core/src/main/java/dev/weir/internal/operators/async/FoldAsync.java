package dev.weir.internal.operators.async;

import dev.weir.function.Function2;
import dev.weir.internal.step.StepReport;
import dev.weir.internal.util.Futures;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Folds elements with a function that returns a future. Emits the last result, or every one. */
public final class FoldAsync<I, O> extends AwaitingStep<I, O> {
  private final boolean emitsEach;
  private final O zero;
  private final Function2<? super O, ? super I, ? extends CompletionStage<? extends O>> function;
  private O current;
  private boolean waiting;

  /** Whether {@code current} has yet to go out. */
  private boolean owed;

  private boolean begun;

  public FoldAsync(
      boolean emitsEach,
      O zero,
      Function2<? super O, ? super I, ? extends CompletionStage<? extends O>> function) {
    this.emitsEach = emitsEach;
    this.zero = zero;
    this.function = function;
    current = zero;
    owed = emitsEach;
    holding = emitsEach;
  }

  @Override
  public boolean accept(I element) {
    begun = true;
    try {
      CompletionStage<? extends O> future = given(function.apply(current, element));
      CompletableFuture<? extends O> done = Futures.ifDone(future);
      if (done == null) {
        await(future, new Call<>(element));
        waiting = true;
        holding = true;
        return false;
      }
      current = given(done.join());
    } catch (Throwable failure) {
      return supervise(Futures.unwrap(failure), element);
    }
    return !emitsEach || next.accept(current);
  }

  @Override
  void onSettled(Call<I, O> call) {
    waiting = false;
    if (call.failure == null) {
      try {
        current = given(call.result);
        owed |= emitsEach;
      } catch (NullPointerException noResult) {
        supervise(noResult, call.element);
      }
    }
    owed &= !hasEnded(); // A fold that failed has no result to lose.
    holding = owed;
  }

  @Override
  protected boolean onPull() {
    if (waiting) {
      return false;
    }
    owed = false;
    holding = false;
    return next.accept(current);
  }

  @Override
  protected void onUpstreamFinish() {
    if (!emitsEach) {
      begun = true;
      owed = true;
      holding = true;
    }
  }

  @Override
  protected void onRestart() {
    current = zero;
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (owed && begun && !waiting) {
      discard(current);
    }
    super.onStop(cause);
  }

  @Override
  protected void report(StepReport report) {
    if (waiting) {
      report.waitsFor("a pending future");
    }
    super.report(report);
  }
}
