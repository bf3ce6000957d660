package dev.weir.internal.operators.substream;

import dev.weir.internal.materialize.InnerStreams;
import dev.weir.internal.operators.Merging;
import dev.weir.internal.step.Input;

/** Opens inner streams for what it reads, and passes on their elements. */
@SuppressWarnings("NullAway.Init") // Set at the start.
abstract class Flattening<I, O> extends Merging<I, O> {
  InnerStreams inner;

  /** The inner streams that have not ended, or whose last element is still held here. */
  int running;

  boolean upstreamDone;

  /** Whether a call from its own chain is on the stack, which will return {@link #update}. */
  boolean called;

  /** Does whatever has become possible, and says whether to {@linkplain #readAhead read}. */
  abstract boolean update();

  @Override
  protected boolean onPull() {
    demand = true;
    called = true;
    drain();
    called = false;
    return update();
  }

  @Override
  protected final void onUpstreamFinish() {
    upstreamDone = true;
    update();
  }

  @Override
  protected void onExhausted(Input<O> input) {
    running--;
    onChange();
  }

  /** Follows a signal from a port. */
  final void onChange() {
    if (!called && update()) {
      pullAgainLater();
    }
  }

  /** A merge of one stream at a time is a concatenation, which works only on demand. */
  final boolean hasRoom(int breadth) {
    return running < breadth && (demand || breadth > 1);
  }

  /** What {@link #update} is to return, if no element waits. */
  final boolean readIf(boolean wanted) {
    return upstreamDone ? running == 0 && complete() : readAhead(wanted);
  }

  final Input<O> newInput(boolean passes) {
    running++;
    Input<O> input = new Input<>(this, Input.INNER);
    input.passes = passes;
    return input;
  }
}
