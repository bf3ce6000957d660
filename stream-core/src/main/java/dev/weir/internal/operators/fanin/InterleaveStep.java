package dev.weir.internal.operators.fanin;

import dev.weir.internal.step.Input;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Emits a segment of each input in turn. */
public final class InterleaveStep<T> extends FanIn<T, T> {
  private final int segmentSize;
  private final boolean eagerClose;

  /** The input whose turn it is comes first. An exhausted one leaves when its turn comes. */
  private Queue<Input<T>> turns = new ArrayDeque<>(2);

  private int emitted;
  private boolean closing;

  public InterleaveStep(int segmentSize, boolean eagerClose) {
    this.segmentSize = segmentSize;
    this.eagerClose = eagerClose;
  }

  @Override
  protected void onStart() {
    super.onStart();
    turns.addAll(inputs);
  }

  @Override
  protected void onFinish(Input<T> input) {
    closing |= eagerClose && input.isExhausted();
    advance();
  }

  @Override
  @Nullable T poll() {
    Input<T> input = current();
    if (closing || input == null || !input.hasElement()) {
      return null;
    }
    T element = takeAndRequest(input);
    closing = eagerClose && input.isExhausted();
    if (++emitted == segmentSize) {
      turns.add(turns.remove());
      emitted = 0;
    }
    return element;
  }

  private @Nullable Input<T> current() {
    Input<T> input = turns.peek();
    for (; input != null && input.isExhausted(); input = turns.peek()) {
      turns.remove();
      emitted = 0;
    }
    return input;
  }

  @Override
  boolean isDone() {
    return closing || current() == null;
  }
}
