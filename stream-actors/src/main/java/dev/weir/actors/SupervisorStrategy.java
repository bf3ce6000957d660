package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.graph.Supervision;
import dev.weir.runtime.Backoff;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What happens to an actor that throws. The message at fault is not handled again. Immutable. */
public final class SupervisorStrategy {
  static final int NO_LIMIT = Integer.MAX_VALUE;

  /**
   * How restarts are paced.
   *
   * @param window with a backoff, the healthy run that clears the count; without, the time for
   *     which restarts are counted from the first
   */
  record Pace(@Nullable Backoff backoff, int maxRestarts, Duration window, int stashCapacity) {}

  private static final Pace UNLIMITED = new Pace(null, NO_LIMIT, Duration.ZERO, NO_LIMIT);

  final Supervision.Directive directive;
  final Pace pace;
  final boolean stopChildren;
  final boolean logging;

  private SupervisorStrategy(
      Supervision.Directive directive, Pace pace, boolean stopChildren, boolean logging) {
    this.directive = directive;
    this.pace = pace;
    this.stopChildren = stopChildren;
    this.logging = logging;
  }

  /** Goes on with the next message and the same state. An actor that fails to start stops. */
  public static SupervisorStrategy resume() {
    return new SupervisorStrategy(Supervision.resume(), UNLIMITED, true, true);
  }

  public static SupervisorStrategy stop() {
    return new SupervisorStrategy(Supervision.stop(), UNLIMITED, true, true);
  }

  /**
   * Cancels the timers, stops the children and starts the supervised behaviour afresh, with the
   * same ref and mailbox. An actor that fails to start stops, unless there is a {@linkplain
   * #withLimit limit}.
   */
  public static SupervisorStrategy restart() {
    return new SupervisorStrategy(Supervision.restart(), UNLIMITED, true, true);
  }

  /**
   * As {@link #restart}, after a delay that follows {@link Backoff}. Messages wait meanwhile, and a
   * failure to start is tried again.
   */
  public static SupervisorStrategy restartWithBackoff(
      Duration minBackoff, Duration maxBackoff, double randomFactor) {
    Backoff backoff = new Backoff(minBackoff, maxBackoff, randomFactor);
    Duration mean =
        Check.positive(minBackoff, "minBackoff")
            .plus(Check.positive(maxBackoff, "maxBackoff"))
            .dividedBy(2);
    return restart().with(new Pace(backoff, NO_LIMIT, mean, NO_LIMIT));
  }

  /** For {@link #restart}: stops the actor if it needs more restarts than these in that time. */
  public SupervisorStrategy withLimit(int maxRestarts, Duration within) {
    require(restarts() && pace.backoff == null, "withLimit", "restart()");
    Check.atLeast(0, maxRestarts, "maxRestarts");
    return with(new Pace(null, maxRestarts, Check.positive(within, "within"), NO_LIMIT));
  }

  /** For a backoff: stops the actor if it needs more restarts in a row than these. */
  public SupervisorStrategy withMaxRestarts(int maxRestarts) {
    requireBackoff("withMaxRestarts");
    Check.atLeast(0, maxRestarts, "maxRestarts");
    return with(new Pace(pace.backoff, maxRestarts, pace.window, pace.stashCapacity));
  }

  /**
   * For a backoff: after running this long the actor counts as healthy, and the delay and the count
   * start over. By default, the mean of the two bounds.
   */
  public SupervisorStrategy withResetBackoffAfter(Duration timeout) {
    requireBackoff("withResetBackoffAfter");
    Duration window = Check.positive(timeout, "timeout");
    return with(new Pace(pace.backoff, pace.maxRestarts, window, pace.stashCapacity));
  }

  /**
   * For a backoff: how many messages may wait for the restart; later ones are dead letters. By
   * default, as many as the mailbox takes.
   */
  public SupervisorStrategy withStashCapacity(int capacity) {
    requireBackoff("withStashCapacity");
    Check.atLeast(0, capacity, "capacity");
    return with(new Pace(pace.backoff, pace.maxRestarts, pace.window, capacity));
  }

  /** For any restart: false keeps the children and the actor's materializer running. */
  public SupervisorStrategy withStopChildren(boolean enabled) {
    require(restarts(), "withStopChildren", "restart() and restartWithBackoff()");
    return new SupervisorStrategy(directive, pace, enabled, logging);
  }

  /** False keeps failures out of the log, except one that stops an actor meant to go on. */
  public SupervisorStrategy withLoggingEnabled(boolean enabled) {
    return new SupervisorStrategy(directive, pace, stopChildren, enabled);
  }

  private boolean restarts() {
    return directive == Supervision.restart();
  }

  private SupervisorStrategy with(Pace other) {
    return new SupervisorStrategy(directive, other, stopChildren, logging);
  }

  private void requireBackoff(String method) {
    require(pace.backoff != null, method, "restartWithBackoff()");
  }

  private static void require(boolean applies, String method, String strategies) {
    if (!applies) {
      throw new IllegalStateException(method + " applies only to " + strategies);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SupervisorStrategy that
        && directive == that.directive
        && pace.equals(that.pace)
        && stopChildren == that.stopChildren
        && logging == that.logging;
  }

  @Override
  public int hashCode() {
    return Objects.hash(directive, pace, stopChildren, logging);
  }
}
