package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.Scheduler;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Sends an actor messages later. Only the actor may call. A timer replaces the one with an equal
 * key, and the message of one that was replaced or cancelled never arrives, even if it was due. A
 * restart or stop cancels all. Where there is no key, the message is the key.
 */
public final class TimerScheduler<T> {
  private enum Repeat {
    NEVER,
    AFTER_DELAY,
    AT_RATE
  }

  private final ActorCell<T> cell;
  private final Scheduler scheduler;
  private final Map<Object, Timer> timers = new LinkedHashMap<>();

  TimerScheduler(ActorCell<T> cell) {
    this.cell = cell;
    this.scheduler = cell.system.scheduler();
  }

  /** Sends {@code message} once, after {@code delay}. */
  public void startSingleTimer(T message, Duration delay) {
    startSingleTimer(message, message, delay);
  }

  /** As {@link #startSingleTimer(Object, Duration)}, under a key of its own. */
  public void startSingleTimer(Object key, T message, Duration delay) {
    start(key, message, Check.notNegative(delay, "delay"), Repeat.NEVER, Duration.ZERO);
  }

  /** As {@link #startTimerWithFixedDelay(Object, Object, Duration)}, with the message as key. */
  public void startTimerWithFixedDelay(T message, Duration delay) {
    startTimerWithFixedDelay(message, message, Check.positive(delay, "delay"), delay);
  }

  /**
   * As {@link #startTimerWithFixedDelay(Object, Object, Duration, Duration)}, with the message as
   * key.
   */
  public void startTimerWithFixedDelay(T message, Duration initialDelay, Duration delay) {
    startTimerWithFixedDelay(message, message, initialDelay, delay);
  }

  /**
   * As {@link #startTimerWithFixedDelay(Object, Object, Duration, Duration)}, with the first
   * message after {@code delay} too.
   */
  public void startTimerWithFixedDelay(Object key, T message, Duration delay) {
    startTimerWithFixedDelay(key, message, Check.positive(delay, "delay"), delay);
  }

  /** Repeats, each time {@code delay} after the actor took the message, so they never pile up. */
  public void startTimerWithFixedDelay(
      Object key, T message, Duration initialDelay, Duration delay) {
    Duration first = Check.notNegative(initialDelay, "initialDelay");
    start(key, message, first, Repeat.AFTER_DELAY, Check.positive(delay, "delay"));
  }

  /** As {@link #startTimerAtFixedRate(Object, Object, Duration)}, with the message as key. */
  public void startTimerAtFixedRate(T message, Duration interval) {
    startTimerAtFixedRate(message, message, Check.positive(interval, "interval"), interval);
  }

  /**
   * As {@link #startTimerAtFixedRate(Object, Object, Duration, Duration)}, with the message as key.
   */
  public void startTimerAtFixedRate(T message, Duration initialDelay, Duration interval) {
    startTimerAtFixedRate(message, message, initialDelay, interval);
  }

  /**
   * As {@link #startTimerAtFixedRate(Object, Object, Duration, Duration)}, with the first message
   * after one {@code interval}.
   */
  public void startTimerAtFixedRate(Object key, T message, Duration interval) {
    startTimerAtFixedRate(key, message, Check.positive(interval, "interval"), interval);
  }

  /** Repeats, and catches up after a late message, so that the rate holds in the long run. */
  public void startTimerAtFixedRate(
      Object key, T message, Duration initialDelay, Duration interval) {
    Duration first = Check.notNegative(initialDelay, "initialDelay");
    start(key, message, first, Repeat.AT_RATE, Check.positive(interval, "interval"));
  }

  /** Whether a timer with this key has a message still to deliver. */
  public boolean isTimerActive(Object key) {
    cell.requireTurn("A timer's method");
    return timers.containsKey(key);
  }

  /** Cancels the timer with this key, if there is one. */
  public void cancel(Object key) {
    if (remove(key)) {
      cell.context.observe(observer -> observer.onTimerCancelled(cell.self, key));
    }
  }

  private boolean remove(Object key) {
    cell.requireTurn("A timer's method");
    Timer timer = timers.remove(key);
    if (timer != null && timer.scheduled != null) {
      timer.scheduled.cancel();
    }
    return timer != null;
  }

  /** For a restart or a stop, which is none of the behaviour's doing. */
  void removeAll() {
    List.copyOf(timers.keySet()).forEach(this::remove);
  }

  /** Cancels every timer of the actor. */
  public void cancelAll() {
    cell.requireTurn("A timer's method");
    List.copyOf(timers.keySet()).forEach(this::cancel);
  }

  private void start(Object key, T message, Duration first, Repeat repeat, Duration period) {
    Check.notNull(message, "message");
    boolean replaces = remove(Check.notNull(key, "key"));
    cell.context.observe(
        observer -> observer.onTimerScheduled(cell.self, key, message, first, replaces));
    Timer timer = new Timer(key, message, repeat, period.toNanos());
    timers.put(key, timer);
    timer.schedule(scheduler.nanoTime() + first.toNanos());
  }

  private final class Timer extends Mail {
    private final Object key;
    private final T message;
    private final Repeat repeat;
    private final long period;
    private long due;
    @Nullable Cancellable scheduled;

    Timer(Object key, T message, Repeat repeat, long period) {
      this.key = key;
      this.message = message;
      this.repeat = repeat;
      this.period = period;
    }

    void schedule(long time) {
      due = time;
      Duration delay = Duration.ofNanos(Math.max(0, time - scheduler.nanoTime()));
      scheduled = scheduler.scheduleOnce(delay, () -> cell.send(this));
    }

    @Override
    void open() throws Exception {
      if (timers.get(key) != this) {
        return;
      }
      switch (repeat) {
        case NEVER -> timers.remove(key);
        case AFTER_DELAY -> schedule(scheduler.nanoTime() + period);
        case AT_RATE -> schedule(due + period);
      }
      cell.receiveBare(message);
    }
  }
}
