package dev.weir.internal.operators.source;

import dev.weir.internal.engine.SourceStep;

/** Emits one element. */
public final class Single<T> extends SourceStep<T> {
  private final T element;

  public Single(T element) {
    this.element = element;
  }

  @Override
  protected boolean onPull() {
    next.accept(element);
    return complete();
  }
}
