package dev.weir.internal.operators.source;

import dev.weir.internal.step.SourceStep;
import org.jspecify.annotations.Nullable;

/** Completes or fails as it starts. */
public final class Ended<T> extends SourceStep<T> {
  private final @Nullable Throwable failure;

  public Ended(@Nullable Throwable failure) {
    this.failure = failure;
  }

  @Override
  protected void onStart() {
    if (failure == null) {
      complete();
    } else {
      fail(failure);
    }
  }

  @Override
  protected boolean onPull() {
    return false;
  }
}
