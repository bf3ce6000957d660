package dev.weir.internal.operators.fanin;

import dev.weir.internal.step.Input;

/**
 * Draws among the inputs that have an element, each with a chance in proportion to its priority.
 */
public final class MergePrioritizedStep<T> extends ChoosingMerge<T> {
  private final int[] priorities;
  private Lottery<Input<T>> ready = new Lottery<>();

  public MergePrioritizedStep(int[] priorities, boolean eagerComplete) {
    super(eagerComplete);
    this.priorities = priorities;
  }

  @Override
  void offer(Input<T> input) {
    ready.add(input, priorities[input.index]);
  }

  @Override
  T choose() {
    return takeAndRequestLater(ready.draw(island.engine.random()));
  }
}
