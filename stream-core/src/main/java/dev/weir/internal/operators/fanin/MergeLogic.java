package dev.weir.internal.operators.fanin;

import dev.weir.graph.UniformFanInShape;
import java.util.ArrayDeque;
import java.util.Queue;

/** Emits elements in the order of their arrival. */
public final class MergeLogic<T> extends ChoosingLogic<T> {
  private final Queue<Upstream> ready = new ArrayDeque<>(inputs.size());

  public MergeLogic(UniformFanInShape<T, T> shape, boolean eagerComplete) {
    super(shape, eagerComplete);
  }

  @Override
  void offer(Upstream input) {
    ready.add(input);
  }

  @Override
  T choose() {
    return ready.remove().takeAndRequest();
  }
}
