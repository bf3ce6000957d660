package dev.weir.internal.operators.transform;

import dev.weir.internal.engine.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers elements into lists of one size; the last may be shorter. */
public final class Grouped<T> extends Step<T, List<T>> {
  /** A huge size must not cost memory before the elements are there. */
  private static final int LARGEST_PRESIZE = 1024;

  private final int size;
  private @Nullable List<T> group;

  public Grouped(int size) {
    this.size = size;
  }

  @Override
  public boolean accept(T element) {
    if (group == null) {
      group = new ArrayList<>(Math.min(size, LARGEST_PRESIZE));
    }
    group.add(element);
    return group.size() < size || onPull();
  }

  @Override
  protected boolean onPull() {
    List<T> full = Collections.unmodifiableList(group);
    group = null;
    holding = false;
    return next.accept(full);
  }

  @Override
  protected void onUpstreamFinish() {
    holding = group != null;
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (group != null) {
      attributes().discardAll(group);
    }
  }
}
