package dev.weir.actors;

import dev.weir.runtime.Backoff;
import dev.weir.stage.Materializer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One supervision that is in force in one actor, and a link to the one around it. */
final class Supervisor<T> {
  final SuperviseBehavior<T> rule;
  final int depth;
  private final @Nullable Supervisor<T> outer;
  private long restarts;

  /** When the window opened: at the first counted restart or, with a backoff, the latest. */
  private long since;

  private Supervisor(SuperviseBehavior<T> rule, @Nullable Supervisor<T> outer) {
    this.rule = rule;
    this.outer = outer;
    this.depth = outer == null ? 1 : outer.depth + 1;
  }

  /** The innermost supervisor once {@code rule} is in force too. */
  static <T> Supervisor<T> add(@Nullable Supervisor<T> innermost, SuperviseBehavior<T> rule) {
    if (innermost != null) {
      for (Supervisor<T> each = innermost; each != null; each = each.outer) {
        if (each.rule.failures == rule.failures && each.rule.strategy.equals(rule.strategy)) {
          return innermost;
        }
      }
    }
    return new Supervisor<>(rule, innermost);
  }

  /** Who decides about {@code failure}, if anybody does. */
  static <T> @Nullable Supervisor<T> find(@Nullable Supervisor<T> innermost, Throwable failure) {
    if (failure instanceof VirtualMachineError || failure instanceof LinkageError) {
      return null;
    }
    Supervisor<T> each = innermost;
    while (each != null && !each.rule.failures.isInstance(failure)) {
      each = each.outer;
    }
    return each;
  }

  /** Counts a restart and returns the delay before it; null if there is to be none. */
  @Nullable Duration nextRestart(boolean failedToStart, Materializer runtime) {
    Pace pace = rule.strategy.pace;
    Backoff backoff = pace.backoff();
    boolean limited = pace.maxRestarts() != Pace.NO_LIMIT;
    if (failedToStart && backoff == null && !limited) {
      return null; // It would spin for ever.
    }
    long now = runtime.scheduler().nanoTime();
    if (restarts == 0 || now - since >= pace.window().toNanos()) {
      restarts = 0;
      since = now;
    }
    if (limited && restarts >= pace.maxRestarts()) {
      return null;
    }
    restarts++;
    if (backoff == null) {
      return Duration.ZERO;
    }
    Duration delay = backoff.delay(restarts - 1, runtime.random());
    since = now + delay.toNanos();
    return delay;
  }
}
