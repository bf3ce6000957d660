package dev.weir.internal.operators.aggregate;

import dev.weir.internal.step.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A step that gathers elements into lists, and emits the unfinished one when upstream completes.
 */
abstract class Grouping<T> extends Step<T, List<T>> {
  static final int USUAL_SIZE = 10;

  /** Null rather than empty. */
  @Nullable List<T> group;

  /** Returns the size of the group. */
  final int add(T element, int expectedSize) {
    if (group == null) {
      group = new ArrayList<>(expectedSize);
    }
    group.add(element);
    return group.size();
  }

  final List<T> takeGroup() {
    List<T> taken = Collections.unmodifiableList(Objects.requireNonNull(group));
    group = null;
    return taken;
  }

  @Override
  protected final void onUpstreamFinish() {
    holding = group != null;
  }

  @Override
  protected final boolean onPull() {
    holding = false;
    return next.accept(takeGroup());
  }

  @Override
  protected final void onRestart() {
    if (group != null) {
      attributes().discardAll(takeGroup());
    }
  }

  @Override
  protected final void onStop(@Nullable Throwable cause) {
    onRestart();
  }
}
