package dev.weir.internal.operators.fanin;

import dev.weir.Pair;
import dev.weir.graph.FanInShape2;
import dev.weir.graph.Inlet;

/** Pairs the elements of two inputs, with a stand-in for those of the one that ends first. */
public final class ZipAllLogic<A, B> extends FanInLogic<Object, Pair<A, B>> {
  private final FanInShape2<A, B, Pair<A, B>> shape;
  private final Pair<A, B> standIns;

  public ZipAllLogic(FanInShape2<A, B, Pair<A, B>> shape, Pair<A, B> standIns) {
    super(shape);
    this.shape = shape;
    this.standIns = standIns;
  }

  @Override
  void advance() {
    Upstream left = inputs.get(0);
    Upstream right = inputs.get(1);
    boolean any = left.hasElement() || right.hasElement();
    if (any && isAvailable(out) && !hasBeenPulled(left.inlet) && !hasBeenPulled(right.inlet)) {
      push(
          out,
          Pair.create(next(shape.in0(), standIns.first()), next(shape.in1(), standIns.second())));
    }
    if (left.isExhausted() && right.isExhausted()) {
      completeStage();
    }
  }

  private <T> T next(Inlet<T> inlet, T standIn) {
    T element = isAvailable(inlet) ? grab(inlet) : standIn;
    tryPull(inlet);
    return element;
  }
}
