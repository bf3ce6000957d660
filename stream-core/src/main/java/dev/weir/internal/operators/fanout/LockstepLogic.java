package dev.weir.internal.operators.fanout;

import dev.weir.graph.FanOutShape;

/** A fan-out that asks for an element only when every open output wants one, and so holds none. */
abstract class LockstepLogic<I, O> extends FanOutLogic<I, O> {
  LockstepLogic(FanOutShape<I> shape, boolean eagerCancel) {
    super(shape, eagerCancel);
  }

  abstract void distribute(I element);

  @Override
  public final void onPush() {
    distribute(grab(in));
    advance();
  }

  @Override
  final void advance() {
    if (wanting == open) {
      request();
    }
  }
}
