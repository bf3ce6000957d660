package dev.weir.internal.operators.fanin;

import dev.weir.graph.UniformFanInShape;

/** A merge. Its subclass chooses among the elements that wait. */
abstract class ChoosingLogic<T> extends FanInLogic<T, T> {
  private final boolean eagerComplete;
  private int open = inputs.size();
  private int waiting;

  ChoosingLogic(UniformFanInShape<T, T> shape, boolean eagerComplete) {
    super(shape);
    this.eagerComplete = eagerComplete;
  }

  /** Notes that {@code input} has an element. */
  abstract void offer(Upstream input);

  /**
   * Takes one of the elements that wait, and asks its input for another. That request goes out
   * before the push, so that a quick input is among the candidates again when the next demand
   * arrives.
   */
  abstract T choose();

  @Override
  final void onElement(Upstream input) {
    waiting++;
    offer(input);
  }

  @Override
  final void onFinish(Upstream input) {
    open--;
    if (eagerComplete) {
      for (; waiting > 0; waiting--) {
        emit(out, choose());
      }
      completeStage();
    }
  }

  @Override
  final void advance() {
    if (waiting > 0 && isAvailable(out)) {
      waiting--;
      push(out, choose());
    }
    if (waiting == 0 && open == 0) {
      completeStage();
    }
  }
}
