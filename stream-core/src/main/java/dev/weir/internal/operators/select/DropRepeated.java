package dev.weir.internal.operators.select;

import dev.weir.function.Function2;
import dev.weir.internal.step.Step;
import dev.weir.internal.util.Arguments;
import org.jspecify.annotations.Nullable;

/** Leaves out each element that is the same as the one before it. */
public final class DropRepeated<T> extends Step<T, T> {
  private final Function2<? super T, ? super T, Boolean> same;
  private @Nullable T latest;

  public DropRepeated(Function2<? super T, ? super T, Boolean> same) {
    this.same = same;
  }

  @Override
  public boolean accept(T element) {
    boolean repeated;
    try {
      repeated =
          latest != null && Arguments.notNull(same.apply(latest, element), "The result of same");
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    latest = element;
    return repeated || next.accept(element);
  }

  @Override
  protected void onRestart() {
    latest = null;
  }
}
