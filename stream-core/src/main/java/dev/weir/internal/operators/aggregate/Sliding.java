package dev.weir.internal.operators.aggregate;

import dev.weir.internal.step.Step;
import dev.weir.internal.util.Group;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Emits windows of one size that start at regular distances. */
public final class Sliding<T> extends Step<T, List<T>> {
  private final int size;
  private final int distance;
  private Group<T> window = Group.expecting(0);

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
    fresh++;
    return window.append(element) < size || onPull();
  }

  @Override
  protected boolean onPull() {
    Group<T> emitted = window;
    int dropped = Math.min(distance, emitted.size());
    window = emitted.after(dropped);
    gap = distance - dropped;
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
    attributes().discardAll(window.subList(window.size() - fresh, window.size()));
  }
}
