package dev.weir.internal.operators.fanout;

import dev.weir.graph.UniformFanOutShape;
import java.util.ArrayList;
import java.util.List;

/** Sends each element to every open output. */
public final class BroadcastLogic<T> extends LockstepLogic<T, T> {
  private final List<Downstream> listening = new ArrayList<>(outputs);

  public BroadcastLogic(UniformFanOutShape<T, T> shape, boolean eagerCancel) {
    super(shape, eagerCancel);
  }

  @Override
  void distribute(T element) {
    if (listening.size() > open) {
      listening.removeIf(Downstream::isCancelled);
    }
    for (int i = 0; i < listening.size(); i++) {
      listening.get(i).send(element);
    }
  }
}
