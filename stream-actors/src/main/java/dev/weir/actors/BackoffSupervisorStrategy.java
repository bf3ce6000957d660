package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.graph.Supervision;
import java.time.Duration;

/** The settings of {@link SupervisorStrategy#restartWithBackoff}. */
public final class BackoffSupervisorStrategy extends SupervisorStrategy {
  BackoffSupervisorStrategy(Pace pace, boolean stopChildren, boolean logging) {
    super(Supervision.restart(), pace, stopChildren, logging);
  }

  /** Stops the actor if it needs more restarts in a row than these. */
  public BackoffSupervisorStrategy withMaxRestarts(int maxRestarts) {
    return with(pace.withMaxRestarts(maxRestarts));
  }

  /**
   * After running this long the actor counts as healthy, and the delay and the count start over. By
   * default, the mean of the two bounds.
   */
  public BackoffSupervisorStrategy withResetBackoffAfter(Duration timeout) {
    return with(pace.withWindow(Check.positive(timeout, "timeout")));
  }

  /**
   * How many messages may wait for the restart; later ones are dead letters. By default, as many as
   * the mailbox takes.
   */
  public BackoffSupervisorStrategy withStashCapacity(int capacity) {
    return with(pace.withStashCapacity(capacity));
  }

  /** False keeps the children and the actor's materializer running. */
  public BackoffSupervisorStrategy withStopChildren(boolean enabled) {
    return new BackoffSupervisorStrategy(pace, enabled, logging);
  }

  @Override
  public BackoffSupervisorStrategy withLoggingEnabled(boolean enabled) {
    return new BackoffSupervisorStrategy(pace, stopChildren, enabled);
  }

  private BackoffSupervisorStrategy with(Pace other) {
    return new BackoffSupervisorStrategy(other, stopChildren, logging);
  }
}
