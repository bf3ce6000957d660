package dev.weir.internal.operators.time;

import dev.weir.RateExceededException;
import dev.weir.ThrottleMode;
import dev.weir.function.Function;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Costs;
import dev.weir.internal.util.Durations;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lets elements pass as fast as a {@link TokenBucket} pays for them. */
@SuppressWarnings("NullAway.Init") // The bucket is filled at the start.
public final class Throttle<T> extends Timed<T, T> {
  /** Long enough to make up for a late timer, and too short to be felt as a burst. */
  private static final Duration DEFAULT_BURST = Duration.ofMillis(100);

  private final int cost;
  private final Duration per;
  private final int maximumBurst;
  private final Function<? super T, Integer> costFunction;
  private final ThrottleMode mode;
  private TokenBucket bucket;
  private @Nullable T waiting;

  public Throttle(
      int cost,
      Duration per,
      int maximumBurst,
      Function<? super T, Integer> costFunction,
      ThrottleMode mode) {
    this.cost = cost;
    this.per = per;
    this.maximumBurst = maximumBurst;
    this.costFunction = costFunction;
    this.mode = mode;
  }

  /** The burst for a user who names none. */
  public static int defaultBurst(int cost, Duration per) {
    Arguments.positive(per, "per");
    long tokens = DEFAULT_BURST.toNanos() * cost / Durations.nanos(per);
    return (int) Math.max(1, Math.min(tokens, Integer.MAX_VALUE));
  }

  @Override
  protected void onStart() {
    bucket = new TokenBucket(cost, Durations.nanos(per), maximumBurst, now());
  }

  @Override
  public boolean accept(T element) {
    long tokens;
    try {
      tokens = Costs.checked(costFunction.apply(element));
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    long now = now();
    long wait = bucket.take(tokens, now);
    return wait == 0 ? next.accept(element) : holdBack(element, now + wait);
  }

  private boolean holdBack(T element, long until) {
    if (mode != ThrottleMode.SHAPING) {
      discard(element);
      return fail(
          new RateExceededException(
              "The rate is past the limit of %d per %s, with bursts of %d"
                  .formatted(cost, per, maximumBurst)));
    }
    waiting = element;
    holding = true;
    deadline.set(this, until);
    return false;
  }

  /** The demand that brought the element is still there, so {@link #onPull} follows. */
  @Override
  void onDeadline() {}

  @Override
  protected boolean onPull() {
    if (deadline.isSet()) {
      return false;
    }
    T element = Objects.requireNonNull(waiting);
    waiting = null;
    holding = false;
    return next.accept(element);
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    super.onStop(cause);
    if (waiting != null) {
      discard(waiting);
    }
  }
}
