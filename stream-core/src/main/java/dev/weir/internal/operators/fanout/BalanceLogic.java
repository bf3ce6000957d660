package dev.weir.internal.operators.fanout;

import dev.weir.graph.UniformFanOutShape;
import java.util.ArrayDeque;
import java.util.Queue;

/** Sends each element to the output that has waited longest. */
public final class BalanceLogic<T> extends FanOutLogic<T, T> {
  /** The outputs that want an element, and some that have cancelled since. */
  private final Queue<Downstream> queue = new ArrayDeque<>(outputs.size());

  private boolean waitingForAll;

  public BalanceLogic(
      UniformFanOutShape<T, T> shape, boolean waitForAllDownstreams, boolean eagerCancel) {
    super(shape, eagerCancel);
    waitingForAll = waitForAllDownstreams;
  }

  @Override
  void onDemand(Downstream output) {
    queue.add(output);
  }

  @Override
  public void onPush() {
    advance();
  }

  @Override
  public void onUpstreamFinish() {
    advance();
  }

  @Override
  void advance() {
    // The element waits in the port if the output that it was pulled for has cancelled.
    while (wanting > 0 && isAvailable(in)) {
      Downstream output = queue.remove();
      if (output.wants()) {
        output.send(grab(in));
      }
    }
    waitingForAll &= wanting < open;
    if (isClosed(in) && !isAvailable(in)) {
      completeStage();
    } else if (wanting > 0 && !waitingForAll) {
      request();
    }
  }
}
