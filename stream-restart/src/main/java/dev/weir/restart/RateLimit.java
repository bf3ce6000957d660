package dev.weir.restart;

import dev.weir.runtime.Scheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * A limit on how often calls begin, for any number of {@link CallFlow}s to share. Every attempt
 * counts. Streams that have to wait take turns.
 *
 * <p>Calls are spread evenly, and time without calls earns no burst. Above 100 calls a second a
 * timer cannot keep that pace, so up to 10 ms worth of calls may begin together. The pace is
 * lowered to make up for it: by 1% for a period of a second, and 5% at most.
 *
 * <p>The limit goes by the clock of each stream's materializer, so each simulation has its own.
 */
public final class RateLimit {
  private static final long TIMER_SLACK_NANOS = Duration.ofMillis(10).toNanos();
  private static final Duration LONGEST_PERIOD = Duration.ofDays(366);

  private final int calls;
  private final Duration period;
  private final long slackNanos;
  private final long intervalNanos;

  /** Guarded by this, as are the gates. */
  private final Map<Scheduler, Gate> gates = new WeakHashMap<>();

  private static final class Gate {
    /** When the next call is due. */
    long next;

    /** The streams that were told to wait, in the order of their turns. */
    final List<Object> queue = new ArrayList<>();

    Gate(long now) {
      next = now;
    }
  }

  private RateLimit(int calls, Duration period) {
    this.calls = calls;
    this.period = period;
    long nanos = period.toNanos();
    slackNanos = nanos / calls >= TIMER_SLACK_NANOS ? 0 : Math.min(TIMER_SLACK_NANOS, nanos / 20);
    intervalNanos = (nanos + slackNanos + calls - 1) / calls;
  }

  /** At most {@code calls} begin in any span of {@code period}, which is 366 days at most. */
  public static RateLimit of(int calls, Duration period) {
    Checks.positive(calls, "calls");
    Checks.positive(period, "period");
    if (period.compareTo(LONGEST_PERIOD) > 0) {
      throw new IllegalArgumentException("period must be at most 366 days, but is " + period);
    }
    return new RateLimit(calls, period);
  }

  /**
   * Counts a call and returns zero, or says when {@code stream} is to ask again. A stream with
   * others before it waits an interval for each. Those that have not come by then lose their
   * places, so one that has stopped or is busy holds nobody up.
   */
  synchronized Duration admit(Object stream, Scheduler clock) {
    long now = clock.nanoTime();
    Gate gate = gates.computeIfAbsent(clock, unused -> new Gate(now));
    int place = gate.queue.indexOf(stream);
    if (place < 0) {
      place = gate.queue.size();
      gate.queue.add(stream);
    }
    long forOthers = Math.min(place, Long.MAX_VALUE / 2 / intervalNanos) * intervalNanos;
    long wait = gate.next - now - slackNanos + forOthers;
    if (wait > 0) {
      return Duration.ofNanos(wait);
    }
    gate.queue.subList(0, place + 1).clear();
    gate.next = (gate.next - now > 0 ? gate.next : now) + intervalNanos;
    return Duration.ZERO;
  }

  @Override
  public String toString() {
    return "RateLimit(" + calls + " in " + period + ")";
  }
}
