package dev.weir.internal.operators.fanout;

import org.jspecify.annotations.Nullable;

/** Sends each element to one output, and holds it while that does not want one. */
abstract class Routing<T> extends FanOut<T, T> {
  private @Nullable T held;
  private int target;

  @Override
  protected final boolean hasDemand() {
    return wanting > 0 && !holding;
  }

  /** For an element whose output does not want one. Returns what {@code accept} does. */
  final boolean hold(T element, int index) {
    held = element;
    target = index;
    holding = true;
    release();
    return hasDemand();
  }

  @Override
  final void release() {
    T element = held;
    if (element != null && (outputs[target].isWanted() || outputs[target].isClosed())) {
      held = null;
      holding = false;
      send(outputs[target], element);
    }
  }

  @Override
  protected final void onStop(@Nullable Throwable cause) {
    if (held != null) {
      discard(held);
    }
    super.onStop(cause);
  }
}
