package dev.weir.internal.operators.fanin;

import dev.weir.internal.step.Input;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Emits a list of every input's latest element, for each element that arrives. */
public final class MergeLatestStep<T> extends FanIn<T, List<T>> {
  private final boolean eagerComplete;
  private Queue<Input<T>> ready = new ArrayDeque<>(2);
  private List<@Nullable T> latest = new ArrayList<>();
  private int missing;
  private int finished;

  /** An input has run out, and the others may still answer what they have been asked. */
  private boolean lastRound;

  public MergeLatestStep(boolean eagerComplete) {
    this.eagerComplete = eagerComplete;
  }

  @Override
  protected void onStart() {
    super.onStart();
    missing = inputs.size();
    latest.addAll(Collections.nCopies(missing, null));
  }

  /** An element that makes no list yet needs no demand. */
  @Override
  protected void onElement(Input<T> input) {
    if (missing == (latest.get(input.index) == null ? 1 : 0) || !ready.isEmpty()) {
      ready.add(input);
    } else {
      takeFrom(input);
    }
    advance();
  }

  @Override
  protected void onFinish(Input<T> input) {
    finished++;
    beginLastRoundAfter(input);
    advance();
  }

  private void beginLastRoundAfter(Input<T> input) {
    if (eagerComplete && !lastRound && input.isExhausted()) {
      lastRound = true;
      wakeWhenIdle();
    }
  }

  @Override
  protected void onIdle() {
    closeInputs();
    finished = inputs.size();
    if (isDone()) {
      complete();
    }
  }

  private void takeFrom(Input<T> input) {
    T element;
    if (lastRound) {
      element = input.take();
    } else if (eagerComplete || missing > 0) {
      element = takeAndRequestInTurn(input);
      beginLastRoundAfter(input);
    } else {
      element = takeAndRequest(input);
    }
    T replaced = latest.set(input.index, element);
    if (replaced == null) {
      missing--;
    } else if (missing > 0) {
      discard(replaced);
    }
  }

  @Override
  @Nullable List<T> poll() {
    Input<T> input = ready.poll();
    if (input == null) {
      return null;
    }
    takeFrom(input);
    return List.copyOf(latest);
  }

  @Override
  boolean isDone() {
    return ready.isEmpty() && finished == inputs.size();
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    for (T element : latest) {
      if (element != null && missing > 0) {
        discard(element);
      }
    }
    super.onStop(cause);
  }
}
