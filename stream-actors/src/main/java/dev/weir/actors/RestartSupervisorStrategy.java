package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.graph.Supervision;
import java.time.Duration;

/** The settings of {@link SupervisorStrategy#restart}. */
public final class RestartSupervisorStrategy extends SupervisorStrategy {
  RestartSupervisorStrategy(Pace pace, boolean stopChildren, boolean logging) {
    super(Supervision.restart(), pace, stopChildren, logging);
  }

  /** Stops the actor if it needs more restarts than these in that time. */
  public RestartSupervisorStrategy withLimit(int maxRestarts, Duration within) {
    return with(pace.withMaxRestarts(maxRestarts).withWindow(Check.positive(within, "within")));
  }

  /**
   * How many messages may wait while the children stop; later ones are dead letters. By default, as
   * many as the mailbox takes.
   */
  public RestartSupervisorStrategy withStashCapacity(int capacity) {
    return with(pace.withStashCapacity(capacity));
  }

  /** False keeps the children and the actor's materializer running. */
  public RestartSupervisorStrategy withStopChildren(boolean enabled) {
    return new RestartSupervisorStrategy(pace, enabled, logging);
  }

  @Override
  public RestartSupervisorStrategy withLoggingEnabled(boolean enabled) {
    return new RestartSupervisorStrategy(pace, stopChildren, enabled);
  }

  private RestartSupervisorStrategy with(Pace other) {
    return new RestartSupervisorStrategy(other, stopChildren, logging);
  }
}
