package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.graph.Supervision;
import dev.weir.runtime.Backoff;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What happens to an actor that throws. The message at fault is not handled again. Immutable. */
public sealed class SupervisorStrategy
    permits RestartSupervisorStrategy, BackoffSupervisorStrategy {
  final Supervision.Directive directive;
  final Pace pace;
  final boolean stopChildren;
  final boolean logging;

  SupervisorStrategy(
      Supervision.Directive directive, Pace pace, boolean stopChildren, boolean logging) {
    this.directive = directive;
    this.pace = pace;
    this.stopChildren = stopChildren;
    this.logging = logging;
  }

  /** Goes on with the next message and the same state. An actor that fails to start stops. */
  public static SupervisorStrategy resume() {
    return new SupervisorStrategy(Supervision.resume(), Pace.UNLIMITED, true, true);
  }

  /** Stops the actor, as a failure does where there is no supervisor. */
  public static SupervisorStrategy stop() {
    return new SupervisorStrategy(Supervision.stop(), Pace.UNLIMITED, true, true);
  }

  /**
   * Cancels the timers, stops the children and starts the supervised behaviour afresh, with the
   * same ref and mailbox. An actor that fails to start stops, unless there is a {@linkplain
   * RestartSupervisorStrategy#withLimit limit}.
   */
  public static RestartSupervisorStrategy restart() {
    return new RestartSupervisorStrategy(Pace.UNLIMITED, true, true);
  }

  /**
   * As {@link #restart}, after a delay that follows {@link Backoff}. Messages wait meanwhile, and a
   * failure to start is tried again.
   */
  public static BackoffSupervisorStrategy restartWithBackoff(
      Duration minBackoff, Duration maxBackoff, double randomFactor) {
    Backoff backoff = new Backoff(minBackoff, maxBackoff, randomFactor);
    Duration mean =
        Check.positive(minBackoff, "minBackoff")
            .plus(Check.positive(maxBackoff, "maxBackoff"))
            .dividedBy(2);
    return new BackoffSupervisorStrategy(
        new Pace(backoff, Pace.NO_LIMIT, mean, Pace.NO_LIMIT), true, true);
  }

  /** False keeps failures out of the log, except one that stops an actor meant to go on. */
  public SupervisorStrategy withLoggingEnabled(boolean enabled) {
    return new SupervisorStrategy(directive, pace, stopChildren, enabled);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof SupervisorStrategy that
        && directive == that.directive
        && pace.equals(that.pace)
        && stopChildren == that.stopChildren
        && logging == that.logging;
  }

  @Override
  public final int hashCode() {
    return Objects.hash(directive, pace, stopChildren, logging);
  }
}
