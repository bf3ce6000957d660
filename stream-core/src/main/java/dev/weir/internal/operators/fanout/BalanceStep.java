package dev.weir.internal.operators.fanout;

import dev.weir.internal.step.Output;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Sends each element to the output that has waited longest. */
public final class BalanceStep<T> extends FanOut<T, T> {
  private final boolean eagerCancel;
  private final boolean waitForAll;

  /** The outputs that want an element, and some that have cancelled since. */
  private Queue<Output<T>> queue = new ArrayDeque<>(2);

  private boolean allHaveAsked;

  /** An element whose output cancelled while it was on its way. */
  private @Nullable T held;

  public BalanceStep(boolean waitForAll, boolean eagerCancel) {
    this.eagerCancel = eagerCancel;
    this.waitForAll = waitForAll;
  }

  @Override
  protected boolean hasDemand() {
    return wanting > 0 && (allHaveAsked || !waitForAll);
  }

  @Override
  boolean cancelsEagerly() {
    return eagerCancel;
  }

  @Override
  public boolean accept(T element) {
    if (wanting == 0) {
      held = element;
      holding = true;
      return false;
    }
    Output<T> output = queue.remove();
    while (output.isClosed()) {
      output = queue.remove();
    }
    if (output.exit.push(element)) {
      queue.add(output);
      return true;
    }
    return --wanting > 0;
  }

  @Override
  protected void onDemand(Output<?> output) {
    queue.add(outputs[output.index]);
    super.onDemand(output);
  }

  @Override
  void release() {
    allHaveAsked |= wanting == open;
    T element = held;
    if (element != null) {
      held = null;
      holding = false;
      accept(element);
    }
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (held != null) {
      discard(held);
    }
    super.onStop(cause);
  }
}
