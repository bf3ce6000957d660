package dev.weir.internal.operators.aggregate;

/** Gathers elements into lists of one size; the last may be shorter. */
public final class Grouped<T> extends Grouping<T> {
  private final int size;

  public Grouped(int size) {
    this.size = size;
  }

  @Override
  public boolean accept(T element) {
    return add(element, size) < size || next.accept(takeGroup());
  }
}
