package dev.weir.internal.operators.select;

import dev.weir.internal.step.Step;

/** Passes on so many elements, then completes. */
public final class Take<T> extends Step<T, T> {
  private final long limit;
  private long taken;

  public Take(long limit) {
    this.limit = limit;
  }

  @Override
  protected void onStart() {
    if (limit == 0) {
      complete();
    }
  }

  @Override
  public boolean accept(T element) {
    boolean wantsMore = next.accept(element);
    return ++taken < limit ? wantsMore : complete();
  }
}
