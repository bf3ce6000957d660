package dev.weir.internal.operators.time;

import dev.weir.function.Creator;
import dev.weir.internal.util.Durations;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Makes up an element whenever none has passed for a time. It reads one ahead, so that it makes
 * nothing up when only downstream was slow.
 */
public final class KeepAlive<T> extends TimedDetached<T, T> {
  private final Duration maxIdle;
  private final Creator<? extends T> injected;
  private @Nullable T held;
  private boolean overdue;

  /** Whether an element has passed since the clock was read, which waits for a quiet moment. */
  private boolean passed;

  public KeepAlive(Duration maxIdle, Creator<? extends T> injected) {
    this.maxIdle = maxIdle;
    this.injected = injected;
  }

  @Override
  protected void onStart() {
    onIdle();
    update();
  }

  @Override
  public boolean accept(T element) {
    if (!demand) {
      held = element;
      return update();
    }
    notePassing();
    return next.accept(element) || lostDemand();
  }

  private void notePassing() {
    if (!passed) {
      passed = true;
      overdue = false;
      wakeWhenIdle();
    }
  }

  @Override
  protected void onIdle() {
    passed = false;
    deadline.set(this, now() + Durations.nanos(maxIdle));
  }

  @Override
  void onDeadline() {
    if (passed) {
      onIdle();
    } else {
      overdue = true;
    }
  }

  @Override
  protected boolean advance() {
    if (held != null || overdue) {
      notePassing();
      T element = held == null ? makeUp() : held;
      held = null;
      if (element != null) {
        emit(element);
      }
      if (demand && held != null) {
        demand = false;
        pullAgainLater();
      }
    }
    return update();
  }

  private @Nullable T makeUp() {
    try {
      return given(injected.create());
    } catch (Throwable failure) {
      supervise(failure, null);
      return null;
    }
  }

  @Override
  protected boolean update() {
    return upstreamDone ? held == null && complete() : readAhead(held == null);
  }

  @Override
  void discardHeld() {
    if (held != null) {
      discard(held);
    }
  }
}
