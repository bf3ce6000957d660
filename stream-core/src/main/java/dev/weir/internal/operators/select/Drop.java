package dev.weir.internal.operators.select;

import dev.weir.internal.step.Step;

/** Leaves out so many elements, and passes on the rest. */
public final class Drop<T> extends Step<T, T> {
  private final long count;
  private long dropped;

  public Drop(long count) {
    this.count = count;
  }

  @Override
  public boolean accept(T element) {
    if (dropped < count) {
      dropped++;
      return true;
    }
    return next.accept(element);
  }
}
