package dev.weir.internal.operators.recovery;

import dev.weir.function.Predicate;
import dev.weir.internal.step.Step;
import dev.weir.internal.util.Suppress;

/** Replaces a failure with completion. */
public final class OnErrorComplete<T> extends Step<T, T> {
  private final Predicate<? super Throwable> harmless;

  public OnErrorComplete(Predicate<? super Throwable> harmless) {
    this.harmless = harmless;
  }

  @Override
  public boolean accept(T element) {
    return next.accept(element);
  }

  @Override
  protected void onUpstreamFailure(Throwable cause) {
    try {
      if (!harmless.test(cause)) {
        fail(cause);
      }
    } catch (Throwable thrown) {
      fail(Suppress.onto(thrown, cause));
    }
  }
}
