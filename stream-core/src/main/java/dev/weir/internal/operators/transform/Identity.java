package dev.weir.internal.operators.transform;

import dev.weir.internal.step.Step;

/** Passes elements on unchanged. */
public final class Identity<T> extends Step<T, T> {
  @Override
  public boolean accept(T element) {
    return next.accept(element);
  }
}
