package dev.weir.internal.operators.source;

import dev.weir.function.Creator;
import dev.weir.internal.util.Arguments;
import java.util.Collections;
import java.util.Iterator;

/** Emits what one iterator after another gives. */
public final class Cycle<T> extends SupervisedSource<T> {
  private final Creator<? extends Iterator<? extends T>> create;
  private Iterator<? extends T> round = Collections.emptyIterator();

  public Cycle(Creator<? extends Iterator<? extends T>> create) {
    this.create = create;
  }

  @Override
  protected boolean onPull() {
    do {
      T element;
      try {
        if (!round.hasNext() && !beginRound()) {
          return false;
        }
        element = notNull(round.next());
      } catch (Throwable failure) {
        if (superviseRead(failure)) {
          continue;
        }
        return false;
      }
      endStreak();
      if (!next.accept(element)) {
        return false;
      }
    } while (spend());
    return false;
  }

  /** Not supervised: trying again would spin for ever. */
  private boolean beginRound() {
    try {
      round = Arguments.notNull(create.create(), "An iterator");
      return round.hasNext()
          || fail(new IllegalArgumentException(describe() + " was given an empty iterator"));
    } catch (Throwable failure) {
      return fail(failure);
    }
  }

  @Override
  protected void onRestart() {
    round = Collections.emptyIterator();
  }
}
