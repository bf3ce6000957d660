package dev.weir.internal.operators;

import dev.weir.internal.step.Input;
import dev.weir.internal.step.Junction;
import org.jspecify.annotations.Nullable;

/**
 * A junction that passes on what its inputs give. While there is demand, an input that {@linkplain
 * Input#passes passes} calls the next step itself. Without, it keeps one element and joins a queue.
 */
public abstract class Merging<I, O> extends Junction<I, O, O> {
  /** Whether an input is asked for an element that nobody wants yet. */
  protected boolean prefetches;

  /**
   * Whether inputs that are ready give one element each, and not a slice. It works through {@link
   * #backlog}, which must be set at the start.
   */
  protected boolean takesTurns;

  /** The inputs that hold an element, or are to be asked when there is demand. */
  private @Nullable Input<O> firstQueued;

  private @Nullable Input<O> lastQueued;

  /** An input has completed, and has given all that it had. This must not emit. */
  protected abstract void onExhausted(Input<O> input);

  @Override
  protected boolean onPull() {
    demand = true;
    drain();
    return false;
  }

  @Override
  protected void onElement(Input<O> input) {
    if (input.passes) {
      enqueue(input);
      drain();
    }
  }

  @Override
  protected final void onPassed(Input<O> input) {
    askAgain(input);
    drain();
  }

  @Override
  protected void onFinish(Input<O> input) {
    if (!input.hasElement()) {
      onExhausted(input);
      drain();
    }
  }

  /** Lets {@code input} pass, from the next demand on. */
  protected final void select(Input<O> input) {
    input.passes = true;
    enqueue(input);
  }

  /** Has {@code input} asked, or its element passed on, when there is demand. */
  protected final void enqueue(Input<O> input) {
    if (!input.queued) {
      input.queued = true;
      if (lastQueued == null) {
        firstQueued = input;
      } else {
        lastQueued.nextInQueue = input;
      }
      lastQueued = input;
      backlog = true;
    }
  }

  /** Serves the queue while there is demand. */
  protected final void drain() {
    while (demand && firstQueued != null && !hasEnded()) {
      Input<O> input = dequeue(firstQueued);
      if (!input.hasElement()) {
        input.requestNow();
      } else {
        demand = false;
        demand = next.accept(input.take());
        if (input.isClosed()) {
          onExhausted(input);
        } else {
          askAgain(input);
        }
      }
      if (demand && backlog && !spend()) {
        return;
      }
    }
  }

  /** Forgets the inputs that have been cancelled. */
  protected final void clearQueue() {
    while (firstQueued != null) {
      dequeue(firstQueued);
    }
  }

  private void askAgain(Input<O> input) {
    if (takesTurns) {
      askInTurn(input);
    } else if (demand || prefetches) {
      input.request();
    } else {
      enqueue(input);
    }
  }

  private void askInTurn(Input<O> input) {
    boolean othersWait = island.hasScheduledTask();
    backlog = othersWait || firstQueued != null;
    if (othersWait) {
      input.requestLater();
    } else {
      input.request();
    }
  }

  private Input<O> dequeue(Input<O> first) {
    firstQueued = first.nextInQueue;
    first.nextInQueue = null;
    first.queued = false;
    if (firstQueued == null) {
      lastQueued = null;
      backlog = false;
    }
    return first;
  }
}
