package dev.weir.internal.operators.fanin;

import dev.weir.graph.UniformFanInShape;

/** A concatenation of two inputs that cancels the second as soon as the first has an element. */
public final class OrElseLogic<T> extends ConcatLogic<T> {
  public OrElseLogic(UniformFanInShape<T, T> shape) {
    super(shape, false);
  }

  @Override
  void onElement(Upstream input) {
    if (input.index == 0) {
      cancel(inputs.get(1).inlet);
    }
  }
}
