package dev.weir.internal.operators.source;

import dev.weir.internal.step.SourceStep;

/** Neither emits nor ends. */
public final class NeverSource<T> extends SourceStep<T> {
  @Override
  protected boolean onPull() {
    return false;
  }
}
