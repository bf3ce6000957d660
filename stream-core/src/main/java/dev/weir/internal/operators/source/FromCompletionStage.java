package dev.weir.internal.operators.source;

import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Emits the value of a future that is part of the blueprint. */
public final class FromCompletionStage<T> extends FutureSource<T> {
  private final CompletionStage<? extends T> future;

  public FromCompletionStage(CompletionStage<? extends T> future) {
    this.future = future;
  }

  @Override
  protected void onStart() {
    await(future);
  }

  /** Another run may yet emit the value, so it is not discarded. */
  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (awaited != null) {
      awaited.forget();
    }
  }
}
