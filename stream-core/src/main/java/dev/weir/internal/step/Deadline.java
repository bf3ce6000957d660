package dev.weir.internal.step;

import dev.weir.internal.island.Island;
import dev.weir.runtime.Cancellable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A time at which a step is woken. Putting it off or clearing it leaves the timer alone, so that
 * doing so often is cheap; a timer that finds the deadline still ahead is armed again.
 */
public final class Deadline {
  private boolean set;
  private long time;
  private @Nullable Alarm alarm;

  /** Whether it has been set, and neither reached nor cleared. */
  public boolean isSet() {
    return set;
  }

  public void set(Step<?, ?> step, long due) {
    time = due;
    if (alarm == null || due - alarm.due < 0) {
      disarm();
      alarm = new Alarm(step, due);
    }
    set = true;
  }

  public void clear() {
    set = false;
  }

  /** For {@code onWake}. True once for each deadline, which is cleared by that. */
  public boolean isReached(Step<?, ?> step) {
    if (alarm == null || !alarm.rang) {
      return false;
    }
    alarm = null;
    if (set && step.now() - time < 0) {
      set(step, time);
      return false;
    }
    boolean reached = set;
    set = false;
    return reached;
  }

  /** Clears it, and cancels the timer. */
  public void disarm() {
    set = false;
    if (alarm != null) {
      alarm.timer.cancel();
      alarm = null;
    }
  }

  /** For {@code report}, if the deadline will move an element. */
  public void report(StepReport report) {
    if (set) {
      report.waitsFor("a timer");
    }
  }

  /** The first time after {@code now} that lies a whole number of periods after {@code origin}. */
  public static long nextPeriod(long origin, long period, long now) {
    return origin + (now - origin < period ? 1 : (now - origin) / period + 1) * period;
  }

  private static final class Alarm {
    final long due;
    final Cancellable timer;

    /** Only the island touches it. */
    boolean rang;

    Alarm(Step<?, ?> step, long due) {
      this.due = due;
      Island island = step.island;
      Chain chain = step.chain;
      Runnable ring =
          () -> {
            rang = true;
            chain.run();
          };
      Duration delay = Duration.ofNanos(Math.max(0, due - step.now()));
      timer = island.engine.scheduler().scheduleOnce(delay, () -> island.post(ring));
    }
  }
}
