package dev.weir.internal.operators.fanin;

import dev.weir.internal.step.Input;
import org.jspecify.annotations.Nullable;

/** A merge whose subclass chooses among the elements that wait. */
abstract class ChoosingMerge<T> extends FanIn<T, T> {
  final boolean eagerComplete;
  private int finished;
  private int waiting;

  ChoosingMerge(boolean eagerComplete) {
    this.eagerComplete = eagerComplete;
  }

  /** Notes that {@code input} has an element. */
  abstract void offer(Input<T> input);

  /** Takes one of the elements that wait. */
  abstract T choose();

  /** Whether one more element could change the choice. */
  boolean isChoiceOpen() {
    return waiting < inputs.size() - finished;
  }

  /** Its input is asked through the queue, which tells the next choice to wait for the answer. */
  static <T> T takeAndRequestLater(Input<T> input) {
    T element = input.take();
    input.requestLater();
    return element;
  }

  /**
   * As {@link #takeAndRequestLater}, but an input that is delivering goes on with its slice. Then
   * it is this step's own task that tells the next choice to wait.
   */
  final T takeAndRequestBeforeChoosing(Input<T> input) {
    T element = takeAndRequest(input);
    pullAgainLater();
    return element;
  }

  @Override
  protected final void onElement(Input<T> input) {
    waiting++;
    offer(input);
    advance();
  }

  @Override
  protected final void onFinish(Input<T> input) {
    finished++;
    if (eagerComplete) {
      closeInputs();
      finished = inputs.size();
    }
    advance();
  }

  @Override
  final @Nullable T poll() {
    if (waiting == 0 || letOthersGoFirst(isChoiceOpen())) {
      return null;
    }
    waiting--;
    return choose();
  }

  @Override
  final boolean isDone() {
    return waiting == 0 && finished == inputs.size();
  }
}
