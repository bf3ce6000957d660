package dev.weir.internal.operators.fanin;

import dev.weir.graph.FanInShape2;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Emits the lesser of two inputs' next elements; of two equal ones, the second input's. */
public final class MergeSortedLogic<T> extends FanInLogic<T, T> {
  private final Comparator<? super T> comparator;
  private @Nullable T left;
  private @Nullable T right;

  public MergeSortedLogic(FanInShape2<T, T, T> shape, Comparator<? super T> comparator) {
    super(shape);
    this.comparator = comparator;
  }

  @Override
  void onElement(Upstream input) {
    if (input.index == 0) {
      left = input.take();
    } else {
      right = input.take();
    }
  }

  @Override
  void advance() {
    Upstream first = inputs.get(0);
    Upstream second = inputs.get(1);
    if ((left == null && !first.isExhausted()) || (right == null && !second.isExhausted())) {
      return;
    }
    if (isAvailable(out)) {
      if (left != null && (right == null || comparator.compare(left, right) < 0)) {
        push(out, left);
        left = null;
        first.request();
      } else if (right != null) {
        push(out, right);
        right = null;
        second.request();
      }
    }
    if (left == null && right == null && first.isExhausted() && second.isExhausted()) {
      completeStage();
    }
  }

  @Override
  public void postStop() {
    if (left != null) {
      discard(left);
    }
    if (right != null) {
      discard(right);
    }
  }
}
