package dev.weir.internal.operators.fanin;

import dev.weir.internal.step.Input;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Combines the latest element of each input, whenever there is demand and any of them is new. */
public final class ZipLatestStep<O> extends FanIn<Object, O> {
  private final Zipper<O> zipper;
  private final boolean eagerComplete;

  /** The row that was last emitted. */
  private Object @Nullable [] latest;

  public ZipLatestStep(Zipper<O> zipper, boolean eagerComplete) {
    this.zipper = zipper;
    this.eagerComplete = eagerComplete;
  }

  @Override
  @Nullable O poll() {
    int fresh = 0;
    for (Input<Object> input : inputs) {
      fresh += input.hasElement() ? 1 : 0;
    }
    if (fresh < (latest == null ? inputs.size() : 1)) {
      return null;
    }
    Object[] row = latest == null ? new Object[inputs.size()] : latest.clone();
    for (Input<Object> input : inputs) {
      row[input.index] = Objects.requireNonNullElse(input.peek(), row[input.index]);
    }
    O zipped = null;
    try {
      zipped = zipper.zipToElement(row);
      latest = row;
    } catch (Throwable failure) {
      supervise(failure, null);
    }
    for (Input<Object> input : inputs) {
      if (input.hasElement()) {
        Object used = eagerComplete ? takeAndRequestInTurn(input) : takeAndRequest(input);
        if (zipped == null) {
          discard(used);
        }
      }
    }
    return zipped;
  }

  @Override
  protected void onRestart() {
    latest = null;
  }

  @Override
  boolean isDone() {
    int exhausted = 0;
    for (Input<Object> input : inputs) {
      exhausted += input.isExhausted() ? 1 : 0;
    }
    return exhausted >= (eagerComplete || latest == null ? 1 : inputs.size());
  }
}
