package dev.weir.internal.operators.source;

import dev.weir.internal.step.SourceStep;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Emits one element. */
public final class Single<T> extends SourceStep<T> {
  private final T element;

  private Single(T element) {
    this.element = element;
  }

  /** The factory of a source whose one element, or lack of one, is known without running it. */
  public record Known<T>(@Nullable T element) implements Supplier<SourceStep<T>> {
    @Override
    public SourceStep<T> get() {
      return element == null ? new Ended<>(null) : new Single<>(element);
    }
  }

  @Override
  protected boolean onPull() {
    holding = false;
    return next.accept(element);
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (holding && ownsElements()) {
      discard(element);
    }
  }
}
