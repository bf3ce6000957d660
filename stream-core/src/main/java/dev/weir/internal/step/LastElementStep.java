package dev.weir.internal.step;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A step that may have one more element to give when upstream has ended. */
public abstract class LastElementStep<I, O> extends Step<I, O> {
  private @Nullable O last;

  /** Holds {@code element} until there is demand. */
  protected final void emitLater(O element) {
    last = element;
    holding = true;
  }

  @Override
  protected final boolean onPull() {
    O element = Objects.requireNonNull(last);
    last = null;
    holding = false;
    return next.accept(element);
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (last != null) {
      discard(last);
    }
  }
}
