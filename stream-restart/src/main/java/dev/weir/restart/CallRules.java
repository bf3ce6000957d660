package dev.weir.restart;

import dev.weir.function.Function;
import dev.weir.function.Predicate;
import dev.weir.function.Procedure2;
import dev.weir.runtime.Backoff;
import dev.weir.stage.CallPolicy;
import dev.weir.stage.Materializer;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The settings of a {@link CallFlow}. They are changed only in a copy that nobody has seen yet. */
final class CallRules<In, Out> {
  int parallelism = 1;
  boolean ordered = true;
  int maxAttempts = 3;
  Backoff backoff = new Backoff(Duration.ofMillis(100), Duration.ofSeconds(10), 0.2);
  @Nullable Duration timeout;
  @Nullable RateLimit rateLimit;
  Predicate<? super Exception> retryOn = failure -> true;
  Predicate<? super Out> retryOnResult = result -> false;
  Function<? super Exception, Optional<Duration>> delayFromFailure = failure -> Optional.empty();
  Function<? super Out, Optional<Duration>> delayFromResult = result -> Optional.empty();
  @Nullable Procedure2<? super In, ? super Exception> onGiveUp;

  CallRules<In, Out> copy() {
    CallRules<In, Out> copy = new CallRules<>();
    copy.parallelism = parallelism;
    copy.ordered = ordered;
    copy.maxAttempts = maxAttempts;
    copy.backoff = backoff;
    copy.timeout = timeout;
    copy.rateLimit = rateLimit;
    copy.retryOn = retryOn;
    copy.retryOnResult = retryOnResult;
    copy.delayFromFailure = delayFromFailure;
    copy.delayFromResult = delayFromResult;
    copy.onGiveUp = onGiveUp;
    return copy;
  }

  CallPolicy<In, Out> policyFor(Materializer materializer) {
    return new Policy(materializer);
  }

  private final class Policy implements CallPolicy<In, Out> {
    private final Materializer materializer;

    /** Stands for this run in the queue of a rate limit, which may keep it for long. */
    private final Object ticket = new Object();

    /** The failure that was last made of a result. A call may throw another flow's. */
    private @Nullable RejectedResultException rejection;

    Policy(Materializer materializer) {
      this.materializer = materializer;
    }

    @Override
    public Optional<Duration> timeout() {
      return Optional.ofNullable(timeout);
    }

    @Override
    public Duration admit() {
      return rateLimit == null ? Duration.ZERO : rateLimit.admit(ticket, materializer.scheduler());
    }

    @Override
    public Optional<Exception> failureIn(Out result) throws Exception {
      rejection = retryOnResult.test(result) ? new RejectedResultException(result) : null;
      return Optional.ofNullable(rejection);
    }

    @Override
    public Optional<Duration> retryAfter(Exception failure, int attempts) throws Exception {
      Out rejected = rejectedResultIn(failure);
      if (attempts >= maxAttempts || (rejected == null && !retryOn.test(failure))) {
        return Optional.empty();
      }
      Optional<Duration> named =
          rejected == null ? delayFromFailure.apply(failure) : delayFromResult.apply(rejected);
      return Checks.notNull(named, "The delay that a failure or a result names")
          .or(() -> Optional.of(backoff.delay(attempts - 1L, materializer.random())));
    }

    @SuppressWarnings({"unchecked", "ReferenceEquality"}) // failureIn has made it, of an Out.
    private @Nullable Out rejectedResultIn(Exception failure) {
      return rejection != null && failure == rejection ? (Out) rejection.result() : null;
    }

    @Override
    public void giveUp(In element, Exception cause) throws Exception {
      if (onGiveUp == null) {
        throw cause;
      }
      onGiveUp.apply(element, cause);
    }
  }
}
