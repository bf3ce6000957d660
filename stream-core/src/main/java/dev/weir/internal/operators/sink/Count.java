package dev.weir.internal.operators.sink;

import dev.weir.internal.step.ResultSink;

/** Counts the elements. */
public final class Count<T> extends ResultSink<T, Long> {
  private long count;

  @Override
  public boolean accept(T element) {
    count++;
    return true;
  }

  @Override
  protected Long result() {
    return count;
  }
}
