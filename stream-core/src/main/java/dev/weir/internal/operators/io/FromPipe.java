package dev.weir.internal.operators.io;

import dev.weir.internal.step.SourceStep;
import org.jspecify.annotations.Nullable;

/** Emits what a thread writes to the materialized {@link Pipe}. */
@SuppressWarnings("NullAway.Init") // The pipe is made with the materialized value.
public final class FromPipe<T> extends SourceStep<T> {
  private Pipe<T> pipe;

  @Override
  protected Object materializedValue() {
    pipe = new Pipe<>(island, attributes());
    return pipe;
  }

  @Override
  protected void onStart() {
    pipe.attach(waker());
    onWake();
  }

  @Override
  protected void onWake() {
    if (pipe.isExhausted()) {
      complete();
    }
  }

  @Override
  protected boolean onPull() {
    T element;
    do {
      element = pipe.poll();
    } while (element != null && next.accept(element) && spend());
    onWake();
    return false;
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (cause != null) {
      pipe.closeReader(cause);
    }
  }
}
