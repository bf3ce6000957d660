package dev.weir.internal.operators.aggregate;

import dev.weir.internal.step.Step;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Emits windows of one size that start at regular distances. */
public final class Sliding<T> extends Step<T, List<T>> {
  private final int size;
  private final int distance;
  private Deque<T> window = new ArrayDeque<>();

  /** How many elements at the window's end have not been in any emitted window. */
  private int fresh;

  /** How many elements are still to come before the next window starts. */
  private int gap;

  public Sliding(int size, int distance) {
    this.size = size;
    this.distance = distance;
  }

  @Override
  public boolean accept(T element) {
    if (gap > 0) {
      gap--;
      return true;
    }
    window.add(element);
    fresh++;
    return window.size() < size || onPull();
  }

  @Override
  protected boolean onPull() {
    List<T> emitted = List.copyOf(window);
    for (gap = distance; gap > 0 && !window.isEmpty(); gap--) {
      window.remove();
    }
    fresh = 0;
    holding = false;
    return next.accept(emitted);
  }

  @Override
  protected void onUpstreamFinish() {
    holding = fresh > 0;
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    while (window.size() > fresh) {
      window.remove();
    }
    attributes().discardAll(window);
  }
}
