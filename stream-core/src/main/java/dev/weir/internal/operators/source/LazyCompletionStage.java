package dev.weir.internal.operators.source;

import dev.weir.function.Creator;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Emits the value of a future that it creates on the first demand. */
public final class LazyCompletionStage<T> extends FutureSource<T> {
  private final Creator<? extends CompletionStage<? extends T>> create;

  public LazyCompletionStage(Creator<? extends CompletionStage<? extends T>> create) {
    this.create = create;
  }

  @Override
  protected boolean onPull() {
    if (awaited == null) {
      try {
        await(create.create());
      } catch (Throwable failure) {
        return fail(failure);
      }
    }
    return super.onPull();
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (awaited != null) {
      awaited.cancelIfAsked(attributes());
    }
    super.onStop(cause);
  }
}
