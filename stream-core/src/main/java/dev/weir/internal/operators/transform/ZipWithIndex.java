package dev.weir.internal.operators.transform;

import dev.weir.Pair;
import dev.weir.internal.step.Step;

/** Pairs each element with the number of those before it. */
public final class ZipWithIndex<T> extends Step<T, Pair<T, Long>> {
  private long index;

  @Override
  public boolean accept(T element) {
    return next.accept(new Pair<>(element, index++));
  }
}
