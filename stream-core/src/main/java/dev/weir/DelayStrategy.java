package dev.weir;

import dev.weir.function.Predicate;
import dev.weir.internal.util.Arguments;
import java.time.Duration;
import java.time.temporal.ChronoUnit;

/**
 * Says how long {@code delayWith} holds each element. Each run has its own, so it may keep state.
 */
@FunctionalInterface
public interface DelayStrategy<T> {
  /** The delay, counted from now. Zero or less means none. */
  Duration nextDelay(T element) throws Exception;

  /** The same delay for every element. */
  static <T> DelayStrategy<T> fixedDelay(Duration delay) {
    Arguments.notNegative(delay, "delay");
    return element -> delay;
  }

  /** A delay that starts at zero and grows without limit. */
  static <T> DelayStrategy<T> linearIncreasingDelay(
      Duration increaseStep, Predicate<? super T> needsIncrease) {
    return linearIncreasingDelay(increaseStep, needsIncrease, Duration.ZERO);
  }

  /** A delay that starts at {@code initialDelay} and grows without limit. */
  static <T> DelayStrategy<T> linearIncreasingDelay(
      Duration increaseStep, Predicate<? super T> needsIncrease, Duration initialDelay) {
    return linearIncreasingDelay(
        increaseStep, needsIncrease, initialDelay, ChronoUnit.FOREVER.getDuration());
  }

  /**
   * A delay that grows by {@code increaseStep}, up to {@code maxDelay}, with each element that
   * satisfies {@code needsIncrease}. Any other element sets it back to {@code initialDelay}.
   */
  static <T> DelayStrategy<T> linearIncreasingDelay(
      Duration increaseStep,
      Predicate<? super T> needsIncrease,
      Duration initialDelay,
      Duration maxDelay) {
    Arguments.positive(increaseStep, "increaseStep");
    Arguments.notNull(needsIncrease, "needsIncrease");
    Arguments.notNegative(initialDelay, "initialDelay");
    if (Arguments.notNull(maxDelay, "maxDelay").compareTo(initialDelay) < 0) {
      throw new IllegalArgumentException(
          "maxDelay must be at least initialDelay (" + initialDelay + "), but is " + maxDelay);
    }
    return new DelayStrategy<>() {
      private Duration delay = initialDelay;

      @Override
      public Duration nextDelay(T element) throws Exception {
        if (needsIncrease.test(element)) {
          boolean fits = increaseStep.compareTo(maxDelay.minus(delay)) < 0;
          delay = fits ? delay.plus(increaseStep) : maxDelay;
        } else {
          delay = initialDelay;
        }
        return delay;
      }
    };
  }
}
