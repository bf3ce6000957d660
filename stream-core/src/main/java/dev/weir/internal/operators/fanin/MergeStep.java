package dev.weir.internal.operators.fanin;

import dev.weir.NonFailureCancellation;
import dev.weir.internal.operators.Merging;
import dev.weir.internal.step.Input;

/** Emits elements in the order of their arrival. */
public final class MergeStep<T> extends Merging<Void, T> {
  private final boolean eagerComplete;
  private int unexhausted;

  public MergeStep(boolean eagerComplete) {
    this.eagerComplete = eagerComplete;
    prefetches = true;
    takesTurns = eagerComplete;
    backlog = eagerComplete;
  }

  @Override
  protected void onStart() {
    for (Input<T> input = firstInput(); input != null; input = input.following()) {
      unexhausted++;
      input.passes = true;
      input.request();
    }
  }

  /** An eager merge still emits what waits. */
  @Override
  protected void onFinish(Input<T> finished) {
    if (eagerComplete) {
      for (Input<T> input : inputs()) {
        if (!input.isClosed()) {
          input.close(NonFailureCancellation.STAGE_WAS_COMPLETED);
          unexhausted -= input.hasElement() ? 0 : 1;
        }
      }
    }
    super.onFinish(finished);
  }

  @Override
  protected void onExhausted(Input<T> input) {
    if (--unexhausted == 0) {
      complete();
    }
  }
}
