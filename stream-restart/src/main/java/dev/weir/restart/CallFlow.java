package dev.weir.restart;

import dev.weir.NotUsed;
import dev.weir.function.Function;
import dev.weir.function.Predicate;
import dev.weir.function.Procedure2;
import dev.weir.runtime.Backoff;
import dev.weir.stream.Flow;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;

/**
 * Builds a flow that calls a service for each element, many at once, and tries again when a call
 * fails. Immutable: every method returns a new one, and {@link #toFlow} gives the flow.
 *
 * <p>Each element ends in one of three ways: its result is emitted, it is {@linkplain #onGiveUp
 * given up}, or the stream ends first and it is discarded. The stream calls the functions given
 * here one at a time, and they must not block; only the call of {@link #blocking} may.
 *
 * @param <In> the elements
 * @param <Out> the results of the calls
 */
public final class CallFlow<In, Out> {
  private interface Maker<In, Out> {
    Flow<In, Out, NotUsed> make(CallRules<In, Out> rules);
  }

  private final Maker<In, Out> maker;
  private final CallRules<In, Out> rules;

  private CallFlow(Maker<In, Out> maker, CallRules<In, Out> rules) {
    this.maker = maker;
    this.rules = rules;
  }

  /**
   * For a call that returns a future. One that completes with null leaves its element out. A future
   * is cancelled when its time is up, or the stream ends.
   */
  public static <In, Out> CallFlow<In, Out> async(
      Function<? super In, ? extends CompletionStage<? extends Out>> call) {
    Checks.notNull(call, "call");
    return new CallFlow<In, Out>(
        rules -> Flow.<In, Out>fromCalls(rules.parallelism, rules.ordered, rules::policyFor, call),
        new CallRules<>());
  }

  /**
   * For a call that blocks. It runs on the blocking dispatcher, must be safe for threads, and must
   * not return null. It is interrupted when its time is up, or the stream ends; {@link
   * Flow#fromBlockingCalls} says what happens if it ignores that.
   */
  public static <In, Out> CallFlow<In, Out> blocking(Function<? super In, ? extends Out> call) {
    Checks.notNull(call, "call");
    return new CallFlow<In, Out>(
        rules ->
            Flow.<In, Out>fromBlockingCalls(
                rules.parallelism, rules.ordered, rules::policyFor, call),
        new CallRules<>());
  }

  private CallFlow<In, Out> with(Consumer<CallRules<In, Out>> change) {
    CallRules<In, Out> changed = rules.copy();
    change.accept(changed);
    return new CallFlow<>(maker, changed);
  }

  /**
   * How many elements are worked on at once; 1 by default. One that waits for another attempt keeps
   * its place.
   */
  public CallFlow<In, Out> withParallelism(int parallelism) {
    Checks.positive(parallelism, "parallelism");
    return with(changed -> changed.parallelism = parallelism);
  }

  /** Emits results as they come, so that a slow element holds up no other. */
  public CallFlow<In, Out> unordered() {
    return with(changed -> changed.ordered = false);
  }

  /** How many attempts an element gets, the first included; 3 by default. */
  public CallFlow<In, Out> withMaxAttempts(int maxAttempts) {
    Checks.positive(maxAttempts, "maxAttempts");
    return with(changed -> changed.maxAttempts = maxAttempts);
  }

  /**
   * The delays between an element's attempts: see {@link Backoff}. By default they double from 100
   * ms to 10 s, and up to a fifth is added at random.
   */
  public CallFlow<In, Out> withBackoff(
      Duration minBackoff, Duration maxBackoff, double randomFactor) {
    Backoff backoff = new Backoff(minBackoff, maxBackoff, randomFactor);
    return with(changed -> changed.backoff = backoff);
  }

  /**
   * How long each attempt may take; by default, for ever. Then it is cancelled or interrupted, and
   * has failed with a {@link java.util.concurrent.TimeoutException}. A result that it still gives
   * is left out.
   */
  public CallFlow<In, Out> withTimeout(Duration timeout) {
    Checks.positive(timeout, "timeout");
    return with(changed -> changed.timeout = timeout);
  }

  /** Makes each attempt, first or not, wait for {@code limit}, which other streams may share. */
  public CallFlow<In, Out> withRateLimit(RateLimit limit) {
    Checks.notNull(limit, "limit");
    return with(changed -> changed.rateLimit = limit);
  }

  /**
   * Which failures get another attempt, timeouts included; by default, every exception. After any
   * other the element is given up at once. An {@link Error} is left to supervision.
   */
  public CallFlow<In, Out> withRetryOn(Predicate<? super Exception> predicate) {
    Checks.notNull(predicate, "predicate");
    return with(changed -> changed.retryOn = predicate);
  }

  /**
   * Which results get another attempt; by default, none. Such a result is never emitted, and does
   * not count as discarded. After the last attempt the element is given up, with a {@link
   * RejectedResultException}.
   */
  public CallFlow<In, Out> withRetryOnResult(Predicate<? super Out> predicate) {
    Checks.notNull(predicate, "predicate");
    return with(changed -> changed.retryOnResult = predicate);
  }

  /**
   * Lets a failure name the delay before its element's next attempt. That takes the place of the
   * backoff, however long it is.
   */
  public CallFlow<In, Out> withDelayFromFailure(
      Function<? super Exception, Optional<Duration>> delay) {
    Checks.notNull(delay, "delay");
    return with(changed -> changed.delayFromFailure = delay);
  }

  /**
   * As {@link #withDelayFromFailure}, for a result that {@link #withRetryOnResult} has picked, such
   * as a response with a {@code Retry-After} header.
   */
  public CallFlow<In, Out> withDelayFromResult(Function<? super Out, Optional<Duration>> delay) {
    Checks.notNull(delay, "delay");
    return with(changed -> changed.delayFromResult = delay);
  }

  /**
   * Gives {@code callback} each element that gets no more attempts, with its last failure, and lets
   * the stream go on. Without a callback, that failure fails the stream.
   */
  public CallFlow<In, Out> onGiveUp(Procedure2<? super In, ? super Exception> callback) {
    Checks.notNull(callback, "callback");
    return with(changed -> changed.onGiveUp = callback);
  }

  /**
   * The flow.
   *
   * <p><b>Emits</b> each good result, in upstream's order unless it is {@link #unordered}.
   * <b>Backpressures</b> while it holds as many elements as its parallelism. <b>Completes</b> after
   * upstream and the last element. <b>Cancels</b> with downstream. For each element that it holds
   * when it stops, it <b>discards</b> the result if there is one, and otherwise the element.
   * <b>Supervision</b> applies to a failure that is given up without a callback, and to what the
   * functions of the settings throw; the element is discarded.
   */
  public Flow<In, Out, NotUsed> toFlow() {
    return maker.make(rules);
  }
}
