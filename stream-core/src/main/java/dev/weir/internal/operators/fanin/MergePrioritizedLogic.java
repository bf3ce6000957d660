package dev.weir.internal.operators.fanin;

import dev.weir.graph.UniformFanInShape;

/**
 * Draws among the inputs that have an element, each with a chance in proportion to its priority.
 */
public final class MergePrioritizedLogic<T> extends ChoosingLogic<T> {
  private final int[] priorities;
  private final Lottery<Upstream> ready = new Lottery<>();

  public MergePrioritizedLogic(
      UniformFanInShape<T, T> shape, int[] priorities, boolean eagerComplete) {
    super(shape, eagerComplete);
    this.priorities = priorities;
  }

  @Override
  void offer(Upstream input) {
    ready.add(input, priorities[input.index]);
  }

  @Override
  T choose() {
    return ready.draw(materializer().random()).takeAndRequest();
  }
}
