package dev.weir.internal.operators.fanin;

import dev.weir.NonFailureCancellation;
import dev.weir.internal.step.Input;
import dev.weir.internal.step.Junction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fan-in that decides about each element. It reads one ahead on every input, and an element stays
 * in its input until it is needed. Any input's failure fails it at once.
 */
abstract class FanIn<T, O> extends Junction<Void, O, T> {
  List<Input<T>> inputs = List.of();

  /** Takes the next element to emit, if there is one now. There is demand. */
  abstract @Nullable O poll() throws Exception;

  /** Whether no more will be emitted. */
  abstract boolean isDone();

  @Override
  protected void onStart() {
    inputs = inputs();
    inputs.forEach(Input::request);
  }

  @Override
  protected final boolean onPull() {
    demand = true;
    advance();
    return false;
  }

  @Override
  protected void onElement(Input<T> input) {
    advance();
  }

  @Override
  protected void onFinish(Input<T> input) {
    advance();
  }

  /** Needs no fuel: no element arrives within the loop. */
  final void advance() {
    while (demand && !hasEnded()) {
      O element;
      try {
        element = poll();
      } catch (Throwable failure) {
        fail(failure);
        return;
      }
      if (element == null) {
        break;
      }
      demand = false;
      demand = next.accept(element);
    }
    if (isDone()) {
      complete();
    }
  }

  static <T> T takeAndRequest(Input<T> input) {
    T element = input.take();
    input.request();
    return element;
  }

  /**
   * As {@link #takeAndRequest}, but no input runs ahead of another that is ready. That costs time,
   * and is worth it where the one behind would lose its elements.
   */
  final T takeAndRequestInTurn(Input<T> input) {
    T element = input.take();
    if (island.hasScheduledTask()) {
      input.requestLater();
    } else {
      input.request();
    }
    return element;
  }

  /** Cancels every input, and keeps the elements that wait. */
  final void closeInputs() {
    for (Input<T> input : inputs) {
      input.close(NonFailureCancellation.STAGE_WAS_COMPLETED);
    }
  }
}
