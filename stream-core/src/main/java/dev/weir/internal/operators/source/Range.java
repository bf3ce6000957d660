package dev.weir.internal.operators.source;

import dev.weir.internal.step.SourceStep;

/** Counts from a start to an end, both included. */
public final class Range extends SourceStep<Integer> {
  private final int start;
  private final int end;
  private final int step;

  /** A long, so that stepping past the largest int does not wrap around. */
  private long current;

  public Range(int start, int end, int step) {
    this.start = start;
    this.end = end;
    this.step = step;
  }

  @Override
  protected void onStart() {
    current = start;
    completeIfPastEnd();
  }

  @Override
  protected boolean onPull() {
    boolean wantsMore;
    do {
      int element = (int) current;
      current += step;
      wantsMore = next.accept(element);
    } while (!completeIfPastEnd() && wantsMore && spend());
    return false;
  }

  private boolean isPastEnd(long value) {
    return step > 0 ? value > end : value < end;
  }

  private boolean completeIfPastEnd() {
    boolean past = isPastEnd(current);
    if (past) {
      complete();
    }
    return past;
  }
}
