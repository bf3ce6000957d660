package dev.weir.internal.operators.fanout;

import dev.weir.internal.step.Output;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sends each element to every open output. */
public final class BroadcastStep<T> extends FanOut<T, T> {
  private final boolean eagerCancel;

  /** Whether the first output's cancellation ends the stream in any case. */
  private final boolean firstLeads;

  public BroadcastStep(boolean eagerCancel, boolean firstLeads) {
    this.eagerCancel = eagerCancel;
    this.firstLeads = firstLeads;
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
    return allWantMore();
  }

  @Override
  protected void onCancel(Output<?> cancelled, Throwable cause) {
    if (firstLeads && cancelled.index == 0) {
      open = 1; // The others alone do not keep the stream going.
    }
    super.onCancel(cancelled, cause);
    if (2 * open < outputs.length) {
      List<Output<T>> listening = new ArrayList<>(List.of(outputs));
      listening.removeIf(Output::isClosed);
      outputs = listening.toArray(Arrays.copyOf(outputs, 0));
    }
  }
}
