package dev.weir.internal.operators.source;

import dev.weir.graph.Supervision.Directive;
import dev.weir.internal.step.SourceStep;
import org.jspecify.annotations.Nullable;

/** A source that the decider may tell to read again, which is not sure to get it any further. */
abstract class SupervisedSource<T> extends SourceStep<T> {
  private @Nullable FailureStreak streak;

  /** In place of {@link #supervise}. Returns whether to read again. */
  final boolean superviseRead(Throwable failure) {
    if (streak == null) {
      streak = new FailureStreak();
    }
    Directive directive = streak.decide(attributes(), failure, now());
    if (directive == Directive.RESTART) {
      onRestart();
    }
    return directive != Directive.STOP || fail(failure);
  }

  /** Follows each read that gave an element. It tests first, to keep a store out of the loop. */
  final void endStreak() {
    if (streak != null) {
      streak = null;
    }
  }
}
