package dev.weir.internal.operators.monitor;

import dev.weir.NonFailureCancellation;
import dev.weir.function.Procedure2;
import dev.weir.internal.step.Step;
import org.jspecify.annotations.Nullable;

/** Tells an action that downstream has cancelled. */
public final class DoOnCancel<T> extends Step<T, T> {
  private final Procedure2<? super Throwable, Boolean> action;
  private boolean upstreamFailed;

  public DoOnCancel(Procedure2<? super Throwable, Boolean> action) {
    this.action = action;
  }

  @Override
  public boolean accept(T element) {
    return next.accept(element);
  }

  @Override
  protected void onUpstreamFailure(Throwable cause) {
    upstreamFailed = true;
    fail(cause);
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (cause != null && !upstreamFailed) {
      try {
        action.apply(cause, cause instanceof NonFailureCancellation);
      } catch (Throwable failure) {
        reportFailure(failure);
      }
    }
  }
}
