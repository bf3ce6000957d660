package dev.weir.internal.operators.substream;

import dev.weir.graph.SubscriptionTimeout;
import dev.weir.internal.step.Input;
import dev.weir.internal.step.Output;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The step of a {@link Splitter}. It owns both ends of every substream, so none is ever handed out
 * and left unrun. It reads from upstream only while no element is waiting.
 */
abstract class Splitting<T, O> extends Flattening<T, O> {
  /** How many elements all substreams together may still give after the step has failed. */
  private static final int MOST_ELEMENTS_AFTER_FAILURE = 1 << 16;

  final Splitter.Destination destination;

  /** The element that its substream has not asked for yet. */
  @Nullable T waiting;

  private boolean substreamFailed;
  private int stillDiscarded;

  Splitting(Splitter.Destination destination) {
    this.destination = destination;
    prefetches = destination.parallelism() > 1;
  }

  final boolean hasRoom() {
    return hasRoom(destination.parallelism());
  }

  /** Runs a substream from {@code output}. */
  final void open(Output<T> output) {
    try {
      if (destination.isMerged()) {
        Input<O> input = newInput(true);
        inner.start(output, destination.each(), input);
        input.request();
      } else {
        inner.materialize(output, destination.each(), null, false);
      }
    } catch (Throwable failure) {
      fail(failure);
    }
  }

  final void discardWaiting() {
    if (waiting != null) {
      discard(waiting);
      waiting = null;
    }
  }

  final Duration subscriptionTimeout() {
    return attributes()
        .getAttribute(SubscriptionTimeout.class, SubscriptionTimeout.DEFAULT)
        .timeout();
  }

  @Override
  protected final void onDemand(Output<?> output) {
    onAsked();
    onChange();
  }

  void onAsked() {}

  @Override
  protected final void onFailure(Input<O> input, Throwable cause) {
    substreamFailed = true;
    end(cause);
  }

  @Override
  protected final void onElement(Input<O> input) {
    if (stillDiscarded > 0) {
      stillDiscarded--;
      discard(input.take());
      input.request();
    } else {
      super.onElement(input);
    }
  }

  /**
   * A substream hears of the end from the side where it arose, and only then from the other: of a
   * failure upstream as a failure, and of a cancellation never as a completion.
   */
  @Override
  protected void onStop(@Nullable Throwable cause) {
    discardWaiting();
    demand = false;
    if (cause == null || ports().isEmpty()) {
      super.onStop(cause);
    } else if (substreamFailed || cause != ownFailure()) {
      cancelInputs(cause);
      island.afterEndings(() -> endOutputs(cause));
    } else {
      endOutputs(cause);
      island.afterEndings(() -> cancelOnceHeard(cause));
    }
  }

  /** A failure takes time to reach the stages of a substream that are on another island. */
  private void cancelOnceHeard(Throwable cause) {
    if (destination.each().plainSteps > 0 || inputs().stream().allMatch(Input::isClosed)) {
      cancelInputs(cause);
      return;
    }
    stillDiscarded = MOST_ELEMENTS_AFTER_FAILURE;
    for (Input<O> input : inputs()) {
      if (input.hasElement()) {
        discard(input.take());
      }
      input.request();
    }
    Runnable giveUp = () -> cancelInputs(cause);
    island.engine.scheduler().scheduleOnce(subscriptionTimeout(), () -> runOnIsland(giveUp));
  }
}
