package dev.weir.internal.operators.killswitch;

import dev.weir.internal.step.Step;
import org.jspecify.annotations.Nullable;

/** Passes elements on until a trigger fires. */
public final class KillSwitchStep<T> extends Step<T, T> {
  private final Trigger trigger;
  private final Object value;

  /** A key of its own, since a chain may have the same switch twice. */
  private Object listener = new Object();

  public KillSwitchStep(Trigger trigger, Object value) {
    this.trigger = trigger;
    this.value = value;
  }

  @Override
  protected Object materializedValue() {
    return value;
  }

  @Override
  protected void onStart() {
    trigger.listen(listener, waker());
    onWake();
  }

  @Override
  public boolean accept(T element) {
    return next.accept(element);
  }

  @Override
  protected void onWake() {
    if (trigger.hasFired()) {
      Throwable failure = trigger.failure();
      if (failure == null) {
        complete();
      } else {
        failUrgently(failure);
      }
    }
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    trigger.forget(listener);
  }
}
