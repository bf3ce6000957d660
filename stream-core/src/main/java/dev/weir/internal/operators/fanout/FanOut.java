package dev.weir.internal.operators.fanout;

import dev.weir.NonFailureCancellation;
import dev.weir.internal.step.Junction;
import dev.weir.internal.step.Output;

/**
 * What the fan-out junctions share: counts of the outputs, so that no signal needs a search, and
 * the rule for cancelling. Upstream's failure fails every output.
 */
abstract class FanOut<I, O> extends Junction<I, Void, Void> {

  /** There from the start on. */
  @SuppressWarnings("NullAway.Init")
  Output<O>[] outputs;

  /** How many outputs have not cancelled. */
  int open;

  /** How many outputs wait for an element. */
  int wanting;

  FanOut() {
    holding = false;
  }

  /** Whether the first output to cancel ends the stream, rather than the last. */
  boolean cancelsEagerly() {
    return false;
  }

  /** Passes on what it holds, if it can now. Follows every signal from an output. */
  void release() {}

  /** By default it asks only when every open output wants an element, and so holds none. */
  @Override
  protected boolean hasDemand() {
    return wanting == open && open > 0;
  }

  @Override
  @SuppressWarnings({"unchecked", "rawtypes"}) // O is the outlets' common type.
  protected final void onStart() {
    outputs = ports().toArray(new Output[0]);
    open = outputs.length;
  }

  @Override
  protected void onDemand(Output<?> output) {
    wanting++;
    advance();
  }

  @Override
  protected void onCancel(Output<?> output, Throwable cause) {
    wanting -= output.isWanted() ? 1 : 0;
    if (--open > 0 && !cancelsEagerly()) {
      advance();
      return;
    }
    if (cause instanceof NonFailureCancellation) {
      endOutputs(null);
    }
    end(cause);
  }

  /**
   * For {@code accept} to return. Outputs that meet again, as in a zip, say no until the last of
   * them has had its element; without this look, each element would cost a round of the queue.
   */
  final boolean allWantMore() {
    if (wanting < open) {
      for (Output<O> output : outputs) {
        if (!output.isWanted() && !output.isClosed()) {
          if (!output.isWantedAgain()) {
            return false;
          }
          wanting++;
        }
      }
    }
    return wanting == open;
  }

  private void advance() {
    release();
    if (upstream() == null && !holding) {
      complete();
    } else if (hasDemand()) {
      pullAgainLater();
    }
  }

  /** Pushes to an output that wants an element, or discards for one that has cancelled. */
  final void send(Output<O> output, O element) {
    if (output.isClosed()) {
      discard(element);
    } else if (!output.exit.push(element)) {
      wanting--;
    }
  }
}
