package dev.weir.internal.operators.source;

import dev.weir.internal.step.SourceStep;
import dev.weir.internal.step.StepReport;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Emits the value of one future. A failure, or null for no value, needs no demand. */
abstract class FutureSource<T> extends SourceStep<T> {
  /** Null until there is a future, and again once the outcome has been passed on. */
  protected @Nullable Awaited<T> awaited;

  protected final void await(@Nullable CompletionStage<? extends T> future) {
    awaited = new Awaited<>(future);
    watch();
  }

  protected final void watch() {
    if (awaited != null) {
      awaited.wakes(waker());
      onWake();
    }
  }

  @Override
  protected final void onWake() {
    Awaited.Outcome<T> outcome = outcome();
    if (outcome != null && outcome.value() == null) {
      awaited = null;
      Throwable failure = outcome.failure();
      if (failure == null) {
        complete();
      } else {
        fail(failure);
      }
    }
  }

  @Override
  protected boolean onPull() {
    Awaited.Outcome<T> outcome = outcome();
    T element = outcome == null ? null : outcome.value();
    if (element == null) {
      return false;
    }
    awaited = null;
    next.accept(element);
    return complete();
  }

  /** Discards the value, now or when it comes. */
  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (awaited != null) {
      awaited.abandon(attributes()::discard);
    }
  }

  private Awaited.@Nullable Outcome<T> outcome() {
    return awaited == null ? null : awaited.outcome();
  }

  @Override
  protected void report(StepReport report) {
    if (awaited != null) {
      awaited.report(report);
    }
  }
}
