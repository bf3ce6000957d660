package dev.weir.actors;

import dev.weir.runtime.Backoff;
import dev.weir.stage.Materializer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One supervision that is in force in one actor, and a link to the one around it. */
final class Supervisor<T> {
  final SuperviseBehavior<T> rule;

  /** Greater than that of every supervisor around it. */
  final long depth;

  private final Count count;
  private @Nullable Supervisor<T> outer;

  /** Shared by equal supervisors, so that a change of state does not lift a limit. */
  private static final class Count {
    long restarts;

    /**
     * When the window opened: at the first counted restart or, with a backoff, the latest start.
     */
    long since;
  }

  private Supervisor(SuperviseBehavior<T> rule, @Nullable Supervisor<T> outer, Count count) {
    this.rule = rule;
    this.outer = outer;
    this.count = count;
    this.depth = outer == null ? 1 : outer.depth + 1;
  }

  /**
   * Puts {@code rule} in force, innermost. Of equal supervisors only two are kept, so that a
   * behaviour may supervise each of its states: the newest decides, and the oldest is still there
   * after a restart by one between them.
   */
  static <T> Supervisor<T> add(@Nullable Supervisor<T> innermost, SuperviseBehavior<T> rule) {
    Supervisor<T> equal = findEqual(innermost, rule);
    Supervisor<T> added =
        new Supervisor<>(rule, innermost, equal == null ? new Count() : equal.count);
    if (equal != null && findEqual(equal.outer, rule) != null) {
      for (Supervisor<T> each = added; each != null; each = each.outer) {
        if (each.outer == equal) {
          each.outer = equal.outer;
          break;
        }
      }
    }
    return added;
  }

  private static <T> @Nullable Supervisor<T> findEqual(
      @Nullable Supervisor<T> from, SuperviseBehavior<T> rule) {
    Supervisor<T> each = from;
    while (each != null
        && !(each.rule.failures == rule.failures && each.rule.strategy.equals(rule.strategy))) {
      each = each.outer;
    }
    return each;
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
    boolean ran = !failedToStart || backoff == null;
    if (count.restarts == 0 || (ran && now - count.since >= pace.window().toNanos())) {
      count.restarts = 0;
      count.since = now;
    }
    if (limited && count.restarts >= pace.maxRestarts()) {
      return null;
    }
    count.restarts++;
    return backoff == null ? Duration.ZERO : backoff.delay(count.restarts - 1, runtime.random());
  }

  /** Its restart is complete. Time in a setup is no healthy run. */
  void onRestarted(Materializer runtime) {
    if (rule.strategy.pace.backoff() != null) {
      count.since = runtime.scheduler().nanoTime();
    }
  }
}
