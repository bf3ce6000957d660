package dev.weir.internal.operators.aggregate;

/** Gathers elements into lists of one size; the last may be shorter. */
public final class Grouped<T> extends Grouping<T> {
  /** A huge size must not cost memory before the elements are there. */
  private static final int LARGEST_PRESIZE = 1024;

  private final int size;

  public Grouped(int size) {
    this.size = size;
  }

  @Override
  public boolean accept(T element) {
    return add(element, Math.min(size, LARGEST_PRESIZE)) < size || next.accept(takeGroup());
  }
}
