package dev.weir.internal.operators.fanout;

import dev.weir.internal.step.Output;
import org.jspecify.annotations.Nullable;

/** Passes elements on at the pace of the first output, and offers each to the second. */
public final class WireTapStep<T> extends FanOut<T, T> {
  /** The newest element that the tap has missed. The main output has it, so it is not discarded. */
  private @Nullable T missed;

  @Override
  protected boolean hasDemand() {
    return open > 0 && outputs[0].isWanted();
  }

  @Override
  public boolean accept(T element) {
    Output<T> tap = outputs[1];
    if (tap.isWanted()) {
      tap.exit.push(element);
    } else if (!tap.isClosed()) {
      missed = element;
      holding = true;
    }
    return outputs[0].exit.push(element);
  }

  @Override
  protected void onUpstreamFinish() {
    outputs[0].end(null);
  }

  @Override
  protected void onCancel(Output<?> output, Throwable cause) {
    if (output.index == 0) {
      open = 1; // The tap alone does not keep the stream going.
    }
    super.onCancel(output, cause);
  }

  @Override
  void release() {
    T element = missed;
    if (element != null && (outputs[1].isWanted() || outputs[1].isClosed())) {
      missed = null;
      holding = false;
      if (!outputs[1].isClosed()) {
        outputs[1].exit.push(element);
      }
    }
  }
}
