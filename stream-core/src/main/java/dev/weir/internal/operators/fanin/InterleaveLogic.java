package dev.weir.internal.operators.fanin;

import dev.weir.graph.UniformFanInShape;
import java.util.ArrayDeque;
import java.util.Queue;

/** Emits a segment of each input in turn. */
public final class InterleaveLogic<T> extends FanInLogic<T, T> {
  private final int segmentSize;
  private final boolean eagerClose;

  /** The input whose turn it is comes first. An exhausted one leaves when its turn comes. */
  private final Queue<Upstream> turns = new ArrayDeque<>(inputs);

  private int emitted;

  public InterleaveLogic(UniformFanInShape<T, T> shape, int segmentSize, boolean eagerClose) {
    super(shape);
    this.segmentSize = segmentSize;
    this.eagerClose = eagerClose;
  }

  @Override
  void onFinish(Upstream input) {
    closeIfEager(input);
  }

  @Override
  void advance() {
    for (Upstream input = turns.peek(); input != null; input = turns.peek()) {
      if (input.isExhausted()) {
        turns.remove();
        emitted = 0;
      } else if (input.hasElement() && isAvailable(out)) {
        push(out, input.takeAndRequest());
        closeIfEager(input);
        if (++emitted == segmentSize) {
          turns.add(turns.remove());
          emitted = 0;
        }
      } else {
        return;
      }
    }
    completeStage();
  }

  private void closeIfEager(Upstream input) {
    if (eagerClose && input.isExhausted()) {
      completeStage();
    }
  }
}
