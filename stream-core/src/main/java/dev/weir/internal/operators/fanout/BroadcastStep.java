package dev.weir.internal.operators.fanout;

import dev.weir.internal.step.Output;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sends each element to every open output. */
public final class BroadcastStep<T> extends FanOut<T, T> {
  private final boolean eagerCancel;

  public BroadcastStep(boolean eagerCancel) {
    this.eagerCancel = eagerCancel;
  }

  @Override
  boolean cancelsEagerly() {
    return eagerCancel;
  }

  @Override
  public boolean accept(T element) {
    for (Output<T> output : outputs) {
      if (output.isWanted() && !output.exit.push(element)) {
        wanting--;
      }
    }
    return wanting == open;
  }

  @Override
  protected void onCancel(Output<?> cancelled, Throwable cause) {
    super.onCancel(cancelled, cause);
    if (2 * open < outputs.length) {
      List<Output<T>> listening = new ArrayList<>(List.of(outputs));
      listening.removeIf(Output::isClosed);
      outputs = listening.toArray(Arrays.copyOf(outputs, 0));
    }
  }
}
