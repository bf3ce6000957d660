package dev.weir.restart;

import dev.weir.function.Predicate;
import dev.weir.function.Procedure;
import dev.weir.runtime.Backoff;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * When a wrapped stream is restarted, and how often. Each run of it is an <em>attempt</em>.
 * Settings are immutable, and bad ones are refused when they are made.
 */
public final class RestartSettings {
  static final Duration DEFAULT_ANSWER_TIMEOUT = Duration.ofMinutes(1);

  /** Written only before it is stored in the final field, which publishes it to every thread. */
  private static final class Values {
    Backoff backoff;
    int maxRestarts = -1;
    @Nullable Duration maxRestartsWithin;
    long maxLifetimeRestarts = -1;
    @Nullable Duration resetBackoffAfter;
    Predicate<? super Throwable> restartOn = failure -> true;
    @Nullable Procedure<? super RestartEvent> listener;
    int maxFailuresPerElement = 5;
    Duration answerTimeout = DEFAULT_ANSWER_TIMEOUT;

    Values(Backoff backoff) {
      this.backoff = backoff;
    }

    Values copy() {
      Values copy = new Values(backoff);
      copy.maxRestarts = maxRestarts;
      copy.maxRestartsWithin = maxRestartsWithin;
      copy.maxLifetimeRestarts = maxLifetimeRestarts;
      copy.resetBackoffAfter = resetBackoffAfter;
      copy.restartOn = restartOn;
      copy.listener = listener;
      copy.maxFailuresPerElement = maxFailuresPerElement;
      copy.answerTimeout = answerTimeout;
      return copy;
    }
  }

  private final Values values;

  private RestartSettings(Values values) {
    this.values = values;
  }

  /** Restarts without limit, after the delays of a {@link Backoff} with these values. */
  public static RestartSettings create(
      Duration minBackoff, Duration maxBackoff, double randomFactor) {
    return new RestartSettings(new Values(new Backoff(minBackoff, maxBackoff, randomFactor)));
  }

  /** The delay before the first restart. It must be positive, and at most the maximum. */
  public RestartSettings withMinBackoff(Duration minBackoff) {
    return with(copy -> copy.backoff = new Backoff(minBackoff, maxBackoff(), randomFactor()));
  }

  /** Where the doubling of the delay stops. It must be at least the minimum. */
  public RestartSettings withMaxBackoff(Duration maxBackoff) {
    return with(copy -> copy.backoff = new Backoff(minBackoff(), maxBackoff, randomFactor()));
  }

  /** Lengthens each delay at random by up to this share of itself: 0.2 adds up to a fifth. */
  public RestartSettings withRandomFactor(double randomFactor) {
    return with(copy -> copy.backoff = new Backoff(minBackoff(), maxBackoff(), randomFactor));
  }

  /**
   * Allows {@code count} restarts in a row: none if it is 0, any number if it is negative. An
   * attempt that lasts for {@code within} starts the count again. Past the limit, the last
   * attempt's failure or completion goes through.
   */
  public RestartSettings withMaxRestarts(int count, Duration within) {
    Checks.positive(within, "within");
    return with(
        copy -> {
          copy.maxRestarts = count;
          copy.maxRestartsWithin = within;
        });
  }

  /** As {@link #withMaxRestarts}, but for the whole run, however long the attempts last. */
  public RestartSettings withMaxLifetimeRestarts(long count) {
    return with(copy -> copy.maxLifetimeRestarts = count);
  }

  /**
   * How long an attempt must last for the next delay to be the minimum again. By default, {@link
   * #maxRestartsWithin}.
   */
  public RestartSettings withResetBackoffAfter(Duration duration) {
    Checks.positive(duration, "duration");
    return with(copy -> copy.resetBackoffAfter = duration);
  }

  /**
   * Which failures lead to a restart; any other goes through. It is never asked about a completion,
   * or a cancellation that is no failure. If it throws, the stream fails.
   */
  public RestartSettings withRestartOn(Predicate<? super Throwable> restartOn) {
    Checks.notNull(restartOn, "restartOn");
    return with(copy -> copy.restartOn = restartOn);
  }

  /**
   * Who hears of attempts; without one, their failures are logged. It runs inside the stream, so it
   * must not block. If it throws, that is logged.
   */
  public RestartSettings withListener(Procedure<? super RestartEvent> listener) {
    Checks.notNull(listener, "listener");
    return with(copy -> copy.listener = listener);
  }

  /**
   * For {@link RestartFlow#atLeastOnce}: how many attempts may fail with one element alone in
   * flight before it is given up. The default is 5.
   */
  public RestartSettings withMaxFailuresPerElement(int count) {
    Checks.positive(count, "count");
    return with(copy -> copy.maxFailuresPerElement = count);
  }

  /**
   * For {@link RestartFlow#atLeastOnce}: how long a wrapped flow may ask for more input than it may
   * have, and answer nothing, before it is taken to have dropped an element. The default is a
   * minute.
   */
  public RestartSettings withAnswerTimeout(Duration timeout) {
    Checks.positive(timeout, "timeout");
    return with(copy -> copy.answerTimeout = timeout);
  }

  /** The value of {@link #withMinBackoff}. */
  public Duration minBackoff() {
    return values.backoff.minBackoff();
  }

  /** The value of {@link #withMaxBackoff}. */
  public Duration maxBackoff() {
    return values.backoff.maxBackoff();
  }

  /** The value of {@link #withRandomFactor}. */
  public double randomFactor() {
    return values.backoff.randomFactor();
  }

  /** Negative if there is no limit. */
  public int maxRestarts() {
    return values.maxRestarts;
  }

  /** By default, {@link #minBackoff}. */
  public Duration maxRestartsWithin() {
    return values.maxRestartsWithin == null ? minBackoff() : values.maxRestartsWithin;
  }

  /** Negative if there is no limit. */
  public long maxLifetimeRestarts() {
    return values.maxLifetimeRestarts;
  }

  /** The value of {@link #withResetBackoffAfter}. */
  public Duration resetBackoffAfter() {
    return values.resetBackoffAfter == null ? maxRestartsWithin() : values.resetBackoffAfter;
  }

  /** The value of {@link #withMaxFailuresPerElement}. */
  public int maxFailuresPerElement() {
    return values.maxFailuresPerElement;
  }

  /** The value of {@link #withAnswerTimeout}. */
  public Duration answerTimeout() {
    return values.answerTimeout;
  }

  Backoff backoff() {
    return values.backoff;
  }

  boolean restartsOn(Throwable failure) throws Exception {
    return values.restartOn.test(failure);
  }

  @Nullable Procedure<? super RestartEvent> listener() {
    return values.listener;
  }

  private RestartSettings with(Consumer<Values> change) {
    Values copy = values.copy();
    change.accept(copy);
    return new RestartSettings(copy);
  }

  @Override
  public String toString() {
    return "RestartSettings[%s, maxRestarts=%s within %s, maxLifetimeRestarts=%s]"
        .formatted(backoff(), maxRestarts(), maxRestartsWithin(), maxLifetimeRestarts());
  }
}
