package dev.weir.internal.operators.time;

import dev.weir.internal.util.Durations;
import java.time.Duration;

/**
 * A bucket that starts full and gains tokens at a steady rate. It keeps a time in place of a count,
 * so it needs no ticks; and it carries fractions of a nanosecond, so no rate drifts.
 */
final class TokenBucket {
  private static final long FOREVER = Durations.nanos(Duration.ofSeconds(Long.MAX_VALUE));

  private final int tokensPerPeriod;

  // One token takes wholeNanos + extraNanos / tokensPerPeriod.
  private final long wholeNanos;
  private final long extraNanos;

  private final long fillNanos;
  private final long fillExtra;

  // When the bucket was or will be empty, given what was taken, in the same two parts.
  private long emptyAt;
  private long emptyAtExtra;

  TokenBucket(int tokensPerPeriod, long periodNanos, long capacity, long now) {
    this.tokensPerPeriod = tokensPerPeriod;
    wholeNanos = periodNanos / tokensPerPeriod;
    extraNanos = periodNanos % tokensPerPeriod;
    fillNanos = wholeNanosFor(capacity) + capacity * extraNanos / tokensPerPeriod;
    fillExtra = capacity * extraNanos % tokensPerPeriod;
    emptyAt = now - fillNanos;
    emptyAtExtra = -fillExtra;
  }

  /**
   * Takes {@code tokens}, which must fit an int, on credit if need be. Returns the nanoseconds
   * until they are paid for, and must not be called again before then.
   */
  long take(long tokens, long now) {
    if (now - fillNanos - emptyAt > 0) {
      emptyAt = now - fillNanos;
      emptyAtExtra = -fillExtra;
    }
    long extra = emptyAtExtra + tokens * extraNanos;
    long carry = extra >= 0 && extra < tokensPerPeriod ? 0 : Math.floorDiv(extra, tokensPerPeriod);
    emptyAt += wholeNanosFor(tokens) + carry;
    emptyAtExtra = extra - carry * tokensPerPeriod;
    return Math.max(0, emptyAt - now + (emptyAtExtra > 0 ? 1 : 0));
  }

  private long wholeNanosFor(long tokens) {
    long nanos = tokens * wholeNanos;
    boolean overflows = Math.multiplyHigh(tokens, wholeNanos) != 0 || nanos < 0;
    return overflows ? FOREVER : Math.min(nanos, FOREVER);
  }
}
