package dev.weir.internal.operators.aggregate;

import dev.weir.internal.step.Step;
import dev.weir.internal.util.Group;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A step that gathers elements into lists, and emits the unfinished one when upstream completes.
 */
abstract class Grouping<T> extends Step<T, List<T>> {
  static final int USUAL_SIZE = 10;

  /** Null rather than empty. */
  @Nullable Group<T> group;

  /** Returns the size of the group. */
  final int add(T element, int expectedSize) {
    if (group == null) {
      group = Group.expecting(expectedSize);
    }
    return group.append(element);
  }

  final List<T> takeGroup() {
    List<T> taken = Objects.requireNonNull(group);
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
