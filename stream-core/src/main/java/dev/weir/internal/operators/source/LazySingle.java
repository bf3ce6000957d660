package dev.weir.internal.operators.source;

import dev.weir.function.Creator;
import dev.weir.internal.step.SourceStep;

/** Creates one element when it is wanted. */
public final class LazySingle<T> extends SourceStep<T> {
  private final Creator<? extends T> create;

  public LazySingle(Creator<? extends T> create) {
    this.create = create;
  }

  @Override
  protected boolean onPull() {
    T element;
    try {
      element = notNull(create.create());
    } catch (Throwable failure) {
      return fail(failure);
    }
    next.accept(element);
    return complete();
  }
}
