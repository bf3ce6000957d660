package dev.weir.internal.operators.source;

import dev.weir.graph.Attributes;
import dev.weir.graph.Supervision;
import dev.weir.graph.Supervision.Directive;
import java.util.concurrent.TimeUnit;

/**
 * The failures of a supervised source since its last element. An iterator that skips bad records
 * looks the same as one that is broken for good, so only their number tells them apart.
 */
final class FailureStreak {
  private static final int MOST_RESUMES = 100_000;

  /** Fewer, since each one begins at the same place, and may open a connection. */
  private static final int MOST_RESTARTS = 1_000;

  /** A source that waits this long before it fails is polling, as with a read time-out. */
  private static final long SLOW = TimeUnit.MILLISECONDS.toNanos(50);

  private int resumes;
  private int restarts;
  private long lastFailure;

  /** As {@link Supervision#decide}, but says to stop once the source is only spinning. */
  Directive decide(Attributes attributes, Throwable failure, long now) {
    Directive directive = Supervision.decide(attributes, failure);
    boolean counts = resumes + restarts == 0 || now - lastFailure < SLOW;
    lastFailure = now;
    if (counts && directive == Directive.RESUME) {
      resumes++;
    } else if (counts && directive == Directive.RESTART) {
      restarts++;
    }
    return resumes > MOST_RESUMES || restarts > MOST_RESTARTS ? Directive.STOP : directive;
  }
}
