package dev.weir.internal.host;

import dev.weir.function.Procedure;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Durations;
import dev.weir.internal.util.Heap;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.Scheduler;
import dev.weir.stage.AsyncCallback;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A stage's timers, by key. A repeating timer is armed again only once its tick has been handled,
 * so ticks cannot pile up in the mailbox.
 */
public final class Timers {
  /** When a timer fires again. */
  public enum Repeat {
    NEVER,
    WITH_FIXED_DELAY,
    AT_FIXED_RATE
  }

  private final LogicStage stage;
  private final Procedure<Object> onTimer;
  private final AsyncCallback<Timer> fired;
  private final Map<Object, Timer> active = new HashMap<>();

  public Timers(LogicStage stage, Procedure<Object> onTimer) {
    this.stage = stage;
    this.onTimer = onTimer;
    this.fired = new StageCallback<>(stage, Timer::onFired, null);
    stage.afterStop(this::cancelAll);
  }

  public void schedule(Object key, Duration delay, Repeat repeat, Duration period) {
    Arguments.notNull(key, "timerKey");
    long due = scheduler().nanoTime() + Durations.nanos(delay);
    cancel(key);
    Timer timer = new Timer(key, repeat, Durations.nanos(period));
    active.put(key, timer);
    timer.arm(due);
  }

  public void cancel(Object key) {
    Timer timer = active.remove(key);
    if (timer != null) {
      timer.disarm();
    }
  }

  public boolean isActive(Object key) {
    return active.containsKey(key);
  }

  public boolean isAnyActive() {
    return !active.isEmpty();
  }

  private void cancelAll() {
    active.values().forEach(Timer::disarm);
    active.clear();
  }

  private Scheduler scheduler() {
    return stage.materializer().scheduler();
  }

  private final class Timer {
    private final Object key;
    private final Repeat repeat;
    private final long period;
    private long due;
    private @Nullable Cancellable armed;

    Timer(Object key, Repeat repeat, long period) {
      this.key = key;
      this.repeat = repeat;
      this.period = period;
    }

    void arm(long time) {
      due = time;
      Duration delay = Duration.ofNanos(Math.max(0, time - scheduler().nanoTime()));
      Runnable fire = () -> fired.invoke(this);
      armed = scheduler().scheduleOnce(delay, () -> Heap.insist(fire));
    }

    void disarm() {
      if (armed != null) {
        armed.cancel();
      }
    }

    void onFired() throws Exception {
      if (active.get(key) != this) {
        return; // Cancelled or replaced while the tick was in the mailbox.
      }
      if (repeat == Repeat.NEVER) {
        active.remove(key);
      }
      onTimer.apply(key);
      if (active.get(key) == this) {
        arm((repeat == Repeat.AT_FIXED_RATE ? due : scheduler().nanoTime()) + period);
      }
    }
  }
}
