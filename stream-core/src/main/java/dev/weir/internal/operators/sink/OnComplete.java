package dev.weir.internal.operators.sink;

import dev.weir.function.Procedure;
import dev.weir.internal.step.SinkStep;
import dev.weir.internal.util.Unchecked;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes every element, and tells a callback how the stream ended. */
public final class OnComplete<T> extends SinkStep<T> {
  private final Procedure<Optional<Throwable>> callback;

  public OnComplete(Procedure<Optional<Throwable>> callback) {
    this.callback = callback;
  }

  @Override
  public boolean accept(T element) {
    return true;
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    try {
      callback.apply(Optional.ofNullable(cause));
    } catch (Exception failure) {
      throw Unchecked.rethrow(failure); // The engine logs it.
    }
  }
}
