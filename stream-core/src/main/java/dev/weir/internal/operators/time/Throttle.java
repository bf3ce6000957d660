package dev.weir.internal.operators.time;

import dev.weir.RateExceededException;
import dev.weir.ThrottleMode;
import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.internal.operators.FlowStage;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Costs;
import dev.weir.internal.util.Durations;
import dev.weir.stage.GraphStageLogic;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lets elements pass as fast as a {@link TokenBucket} pays for them. */
public final class Throttle<T> extends FlowStage<T, T> {
  /** Long enough to make up for a late timer, and too short to be felt as a burst. */
  private static final Duration DEFAULT_BURST = Duration.ofMillis(100);

  private final int cost;
  private final Duration per;
  private final int maximumBurst;
  private final Function<? super T, Integer> costFunction;
  private final ThrottleMode mode;

  public Throttle(
      int cost,
      Duration per,
      int maximumBurst,
      Function<? super T, Integer> costFunction,
      ThrottleMode mode) {
    super("throttle");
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
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic(attributes);
  }

  /** Pulls only on demand, so there is room for an element whenever its wait ends. */
  private final class Logic extends DeadlineLogic<T, T> {
    private @Nullable TokenBucket bucket;
    private @Nullable T waiting;

    Logic(Attributes attributes) {
      super(Throttle.this, attributes);
    }

    @Override
    public void preStart() {
      bucket = new TokenBucket(cost, Durations.nanos(per), maximumBurst, now());
    }

    @Override
    public void onPull() {
      pull(in);
    }

    @Override
    public void onPush() {
      T element = grab(in);
      long tokens;
      try {
        tokens = Costs.checked(costFunction.apply(element));
      } catch (Throwable failure) {
        supervise(failure, element);
        pullIfIdle();
        return;
      }
      long now = now();
      long wait = Objects.requireNonNull(bucket).take(tokens, now);
      if (wait == 0) {
        push(out, element);
      } else if (mode == ThrottleMode.SHAPING) {
        waiting = element;
        setDeadline(now + wait);
      } else {
        discard(element);
        failStage(
            new RateExceededException(
                "The rate is past the limit of %d per %s, with bursts of %d"
                    .formatted(cost, per, maximumBurst)));
      }
    }

    @Override
    void onDeadline() {
      push(out, Objects.requireNonNull(waiting));
      waiting = null;
      if (isClosed(in)) {
        completeStage();
      }
    }

    @Override
    public void onUpstreamFinish() {
      if (waiting == null) {
        completeStage();
      }
    }

    @Override
    void onStop() {
      if (waiting != null) {
        discard(waiting);
      }
    }
  }
}
