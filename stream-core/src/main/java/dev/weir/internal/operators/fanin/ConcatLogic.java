package dev.weir.internal.operators.fanin;

import dev.weir.graph.UniformFanInShape;

/** Emits all of each input in turn. */
public sealed class ConcatLogic<T> extends FanInLogic<T, T> permits OrElseLogic {
  private final boolean readAhead;
  private int current;

  public ConcatLogic(UniformFanInShape<T, T> shape, boolean readAhead) {
    super(shape);
    this.readAhead = readAhead;
  }

  @Override
  public final void preStart() {
    if (readAhead) {
      super.preStart();
    }
  }

  @Override
  final void advance() {
    for (; current < inputs.size(); current++) {
      Upstream input = inputs.get(current);
      if (isAvailable(out)) {
        if (input.hasElement()) {
          push(out, readAhead ? input.takeAndRequest() : input.take());
        } else if (!hasBeenPulled(input.inlet)) {
          input.request();
        }
      }
      if (!input.isExhausted()) {
        return;
      }
    }
    completeStage();
  }
}
