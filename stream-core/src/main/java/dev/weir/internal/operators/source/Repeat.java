package dev.weir.internal.operators.source;

import dev.weir.internal.step.SourceStep;

/** Emits one element again and again. */
public final class Repeat<T> extends SourceStep<T> {
  private final T element;

  public Repeat(T element) {
    this.element = element;
  }

  @Override
  protected boolean onPull() {
    boolean goOn;
    do {
      goOn = next.accept(element) && spend();
    } while (goOn);
    return false;
  }
}
