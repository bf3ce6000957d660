package dev.weir.internal.operators.fanin;

import dev.weir.internal.step.Input;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Emits the last input's elements first, and the others in the order of their arrival. */
public final class MergePreferredStep<T> extends ChoosingMerge<T> {
  /** A feedback loop moves only while its end is pulled, so that input is read without demand. */
  private static final int READ_AHEAD = 2;

  private Queue<T> urgent = new ArrayDeque<>(READ_AHEAD);
  private Queue<Input<T>> ready = new ArrayDeque<>(2);

  public MergePreferredStep(boolean eagerComplete) {
    super(eagerComplete);
  }

  private Input<T> preferred() {
    return inputs.get(inputs.size() - 1);
  }

  @Override
  void offer(Input<T> input) {
    if (input == preferred()) {
      readPreferred();
    } else {
      ready.add(input);
    }
  }

  @Override
  boolean isChoiceOpen() {
    return urgent.isEmpty() && !preferred().isClosed();
  }

  @Override
  T choose() {
    T element = urgent.poll();
    if (element == null) {
      return takeAndRequest(ready.remove());
    }
    readPreferred();
    return element;
  }

  private void readPreferred() {
    if (urgent.size() < READ_AHEAD && preferred().hasElement()) {
      urgent.add(takeAndRequestBeforeChoosing(preferred()));
    }
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    attributes().discardAll(urgent);
    super.onStop(cause);
  }
}
