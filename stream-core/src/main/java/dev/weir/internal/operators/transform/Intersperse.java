package dev.weir.internal.operators.transform;

import dev.weir.internal.step.Step;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Puts a separator between elements, and perhaps one element before and one after them all. */
public final class Intersperse<T> extends Step<T, T> {
  private final @Nullable T start;
  private final T separator;
  private final @Nullable T end;
  private boolean hadElement;
  private boolean endDue;

  /** An element behind its separator, or the start of a stream that had no element. */
  private @Nullable T waiting;

  public Intersperse(@Nullable T start, T separator, @Nullable T end) {
    this.start = start;
    this.separator = separator;
    this.end = end;
  }

  @Override
  public boolean accept(T element) {
    T before = hadElement ? separator : start;
    hadElement = true;
    waiting = element;
    holding = true;
    return (before == null || next.accept(before)) && onPull();
  }

  @Override
  protected boolean onPull() {
    T element = waiting;
    waiting = null;
    holding = endDue;
    if (element != null && !next.accept(element)) {
      return false;
    }
    holding = false;
    return !endDue || next.accept(Objects.requireNonNull(end));
  }

  @Override
  protected void onUpstreamFinish() {
    if (!hadElement) {
      waiting = start;
    }
    endDue = end != null;
    holding = endDue || waiting != null;
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (hadElement && waiting != null) {
      discard(waiting);
    }
  }
}
