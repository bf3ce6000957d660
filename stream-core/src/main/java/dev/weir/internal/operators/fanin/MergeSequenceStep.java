package dev.weir.internal.operators.fanin;

import dev.weir.function.Function;
import dev.weir.internal.step.Input;
import dev.weir.internal.util.Arguments;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Emits elements in the order of their sequence numbers, which count up from 0 without a gap. */
public final class MergeSequenceStep<T> extends FanIn<T, T> {
  private final Function<? super T, Long> extractSequence;

  /** The inputs that hold an element, by its sequence number. */
  private Map<Long, Input<T>> heads = new HashMap<>();

  private int exhausted;
  private long expected;

  public MergeSequenceStep(Function<? super T, Long> extractSequence) {
    this.extractSequence = extractSequence;
  }

  @Override
  protected void onElement(Input<T> input) {
    long sequence;
    try {
      T element = Objects.requireNonNull(input.peek());
      sequence = Arguments.notNull(extractSequence.apply(element), "A sequence number");
    } catch (Throwable failure) {
      if (supervise(failure, input.take())) {
        input.request();
      }
      return;
    }
    if (sequence < expected || heads.putIfAbsent(sequence, input) != null) {
      String fault = sequence < 0 ? "is negative" : "has come before";
      fail(
          new IllegalStateException(
              "Sequence number "
                  + sequence
                  + " from MergeSequence.in"
                  + input.index
                  + " "
                  + fault));
    } else {
      advance();
    }
  }

  @Override
  protected void onFinish(Input<T> input) {
    exhausted += input.hasElement() ? 0 : 1;
    advance();
  }

  @Override
  @Nullable T poll() {
    Input<T> input = heads.remove(expected);
    if (input == null) {
      return null;
    }
    expected++;
    exhausted += input.isClosed() ? 1 : 0;
    return takeAndRequest(input);
  }

  @Override
  boolean isDone() {
    if (exhausted + heads.size() == inputs.size()
        && !heads.isEmpty()
        && !heads.containsKey(expected)) {
      fail(
          new IllegalStateException(
              "Sequence number "
                  + expected
                  + " is missing: the lowest that any input still has is "
                  + Collections.min(heads.keySet())));
    }
    return exhausted == inputs.size();
  }
}
