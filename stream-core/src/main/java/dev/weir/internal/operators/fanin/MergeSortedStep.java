package dev.weir.internal.operators.fanin;

import dev.weir.internal.step.Input;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Emits the lesser of two inputs' next elements; of two equal ones, the second input's. */
public final class MergeSortedStep<T> extends FanIn<T, T> {
  private final Comparator<? super T> comparator;

  public MergeSortedStep(Comparator<? super T> comparator) {
    this.comparator = comparator;
  }

  @Override
  @Nullable T poll() {
    Input<T> first = inputs.get(0);
    Input<T> second = inputs.get(1);
    T left = first.peek();
    T right = second.peek();
    if (left != null && (right == null ? second.isClosed() : comparator.compare(left, right) < 0)) {
      return takeAndRequest(first);
    }
    return right != null && (left != null || first.isClosed()) ? takeAndRequest(second) : null;
  }

  @Override
  boolean isDone() {
    return inputs.get(0).isExhausted() && inputs.get(1).isExhausted();
  }
}
