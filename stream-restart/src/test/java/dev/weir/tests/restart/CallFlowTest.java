package dev.weir.tests.restart;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.weir.function.Function2;
import dev.weir.restart.CallFlow;
import dev.weir.restart.RateLimit;
import dev.weir.restart.RejectedResultException;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.SnapshotTest;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeoutException;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class CallFlowTest extends SnapshotTest {
  private final List<Long> calledAtMillis = new ArrayList<>();
  private final Map<Integer, Integer> attempts = new HashMap<>();
  private final Map<Integer, Exception> givenUp = new LinkedHashMap<>();
  private final IOException down = new IOException("down");

  private int attempt(int element) {
    calledAtMillis.add(simulation.elapsed().toMillis());
    return attempts.merge(element, 1, Integer::sum);
  }

  /** The service gets the element, and the number of the attempt. */
  private CallFlow<Integer, Integer> async(
      Function2<Integer, Integer, CompletionStage<Integer>> service) {
    return CallFlow.<Integer, Integer>async(n -> service.apply(n, attempt(n)))
        .withBackoff(ofSeconds(1), ofSeconds(4), 0);
  }

  private CallFlow<Integer, Integer> failing(int times) {
    return async((n, attempt) -> attempt <= times ? failedFuture(down) : completedFuture(n));
  }

  private CompletableFuture<Integer> after(Duration delay, int value) {
    CompletableFuture<Integer> future = new CompletableFuture<>();
    materializer.scheduler().scheduleOnce(delay, () -> future.complete(value));
    return future;
  }

  private List<Integer> run(int count, CallFlow<Integer, Integer> calls) {
    return run(Source.range(1, count).via(calls.toFlow()));
  }

  @Test
  void theBackoffDoublesUpToItsBound() {
    assertThat(run(1, failing(4).withMaxAttempts(5))).containsExactly(1);
    assertThat(calledAtMillis).containsExactly(0L, 1_000L, 3_000L, 7_000L, 11_000L);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void jitterSpreadsTheRetries() {
    run(20, failing(1).withParallelism(20).withBackoff(ofSeconds(1), ofSeconds(1), 0.5));
    List<Long> retries = calledAtMillis.subList(20, 40);
    assertThat(retries).allMatch(time -> time >= 1_000 && time <= 1_500);
    assertThat(retries.stream().distinct()).hasSizeGreaterThan(10);
  }

  @Test
  void orderIsKeptUnlessWaived() {
    CallFlow<Integer, Integer> calls =
        async((n, attempt) -> n == 1 && attempt == 1 ? failedFuture(down) : completedFuture(n))
            .withParallelism(2);
    assertThat(run(4, calls)).containsExactly(1, 2, 3, 4);
    attempts.clear();
    assertThat(run(4, calls.unordered())).containsExactly(2, 3, 4, 1);
  }

  @Test
  void parallelismBoundsTheCalls() {
    run(6, async((n, attempt) -> after(ofSeconds(1), n)).withParallelism(3));
    assertThat(calledAtMillis).containsExactly(0L, 0L, 0L, 1_000L, 1_000L, 1_000L);
  }

  @Test
  void withoutACallbackTheLastFailureFailsTheStream() {
    assertThat(failureOf(Source.single(1).via(failing(9).toFlow()))).isSameAs(down);
    assertThat(attempts).containsEntry(1, 3);
    assertThat(discarded).containsExactly(1);
  }

  @Test
  void theCallbackGetsTheElementAndTheCause() {
    CallFlow<Integer, Integer> calls =
        CallFlow.<Integer, Integer>blocking(n -> attempt(n) > 0 ? failOn(2, n) : 0)
            .onGiveUp(givenUp::put);
    assertThat(run(3, calls)).containsExactly(1, 3);
    assertThat(givenUp).isEqualTo(Map.of(2, boom));
    assertThat(attempts).isEqualTo(Map.of(1, 1, 2, 3, 3, 1));
    assertThat(discarded).isEmpty();
  }

  @Test
  void aFailureThatIsNotToBeRetriedIsGivenUpAtOnce() {
    run(1, failing(9).withRetryOn(e -> e instanceof TimeoutException).onGiveUp(givenUp::put));
    assertThat(attempts).containsEntry(1, 1);
    assertThat(givenUp).isEqualTo(Map.of(1, down));
  }

  @Test
  void anErrorAndANullAreNotRetried() {
    Error error = new AssertionError();
    assertThat(
            failureOf(
                Source.single(1)
                    .via(async((n, i) -> failedFuture(error)).onGiveUp(givenUp::put).toFlow())))
        .isSameAs(error);
    CallFlow<Integer, Integer> nothing = CallFlow.blocking(n -> attempt(n) > 0 ? null : n);
    assertThat(failureOf(Source.single(2).via(nothing.toFlow())))
        .isInstanceOf(NullPointerException.class);
    assertThat(attempts).isEqualTo(Map.of(1, 1, 2, 1));
  }

  @Test
  void aRejectedResultIsRetriedAfterTheDelayThatItNames() {
    CallFlow<Integer, Integer> calls =
        async((n, attempt) -> completedFuture(attempt == 1 ? 429 : 503))
            .withRetryOn(failure -> false)
            .withRetryOnResult(status -> status >= 400)
            .withDelayFromResult(status -> Optional.of(ofSeconds(30)).filter(d -> status == 429))
            .onGiveUp(givenUp::put);
    assertThat(run(1, calls)).isEmpty();
    assertThat(calledAtMillis).containsExactly(0L, 30_000L, 32_000L);
    assertThat(((RejectedResultException) givenUp.get(1)).result()).isEqualTo(503);
    assertThat(discarded).isEmpty();
  }

  @Test
  void aFailureMayNameItsDelay() {
    run(1, failing(2).withDelayFromFailure(e -> Optional.of(ofMillis(attempts.get(1) * 5 - 7))));
    assertThat(calledAtMillis).containsExactly(0L, 0L, 3L);
  }

  @Test
  void anAttemptThatTakesTooLongIsCancelled() {
    List<CompletableFuture<Integer>> futures = new ArrayList<>();
    CallFlow<Integer, Integer> calls =
        async(
                (n, attempt) -> {
                  futures.add(after(ofSeconds(n == 2 && attempt == 2 ? 1 : 60), n));
                  return futures.get(futures.size() - 1);
                })
            .withParallelism(2)
            .withMaxAttempts(2)
            .withTimeout(ofSeconds(5))
            .onGiveUp(givenUp::put);
    assertThat(run(2, calls)).containsExactly(2);
    assertThat(simulation.elapsed()).isEqualTo(ofSeconds(11));
    assertThat(futures).filteredOn(CompletableFuture::isCancelled).hasSize(3);
    assertThat(givenUp.get(1)).isInstanceOf(TimeoutException.class).hasMessageContaining("PT5S");
  }

  @Test
  void theLateResultOfATimedOutAttemptCountsForNothing() {
    CallFlow<Integer, Integer> calls =
        async((n, i) -> after(ofSeconds(i == 1 ? 7 : 2), i).minimalCompletionStage())
            .withTimeout(ofSeconds(5));
    assertThat(run(1, calls)).containsExactly(2);
    assertThat(discarded).isEmpty();
  }

  @Test
  void theRateLimitCountsRetries() {
    run(3, failing(1).withParallelism(3).withRateLimit(RateLimit.of(1, ofSeconds(2))));
    assertThat(calledAtMillis).containsExactly(0L, 2_000L, 4_000L, 6_000L, 8_000L, 10_000L);
  }

  @Test
  void streamsShareARateLimitAndTakeTurns() {
    for (int rate : new int[] {1, 7, 100, 101, 5_000}) {
      RateLimit limit = RateLimit.of(rate, ofSeconds(1));
      explore(3, unused -> shareAmongThree(limit, rate));
    }
  }

  private void shareAmongThree(RateLimit limit, int rate) {
    List<Long> times = new ArrayList<>();
    int[] shares = new int[3];
    for (int stream = 0; stream < shares.length; stream++) {
      CallFlow<Integer, Integer> calls =
          CallFlow.async(
              own -> {
                times.add(simulation.elapsed().toNanos());
                return completedFuture(++shares[own]);
              });
      var unused =
          Source.repeat(stream)
              .via(calls.withParallelism(1 + 4 * stream).withRateLimit(limit).toFlow())
              .run(materializer);
    }
    simulation.advance(ofSeconds(rate > 1_000 ? 2 : 12));
    assertThat(times.size()).isGreaterThan((int) (0.98 * rate * simulation.elapsed().toSeconds()));
    for (int i = rate; i < times.size(); i++) {
      assertThat(times.get(i) - times.get(i - rate)).isGreaterThanOrEqualTo(1_000_000_000L);
    }
    for (int share : shares) {
      assertThat(share).isGreaterThan(times.size() / 4);
    }
  }

  @Test
  void aStreamThatHasStoppedHoldsUpNoOther() {
    CallFlow<Integer, Integer> calls = failing(0).withRateLimit(RateLimit.of(1, ofSeconds(1)));
    run(Source.range(1, 9).via(calls.toFlow()).takeWithin(ofMillis(500)));
    run(3, calls);
    assertThat(calledAtMillis).containsExactly(0L, 2_000L, 3_000L, 4_000L);
  }

  @Test
  void aSnapshotSaysWhatItWaitsFor() {
    CallFlow<Integer, Integer> limited =
        failing(0).withRateLimit(RateLimit.of(1, ofHours(1))).withParallelism(2);
    Map<String, CallFlow<Integer, Integer>> cases =
        Map.of(
            "the backoff before a retry", async((n, i) -> failedFuture(down)),
            "its rate limit", limited,
            "2 calls", async((n, i) -> new CompletableFuture<>()).withParallelism(2));
    cases.forEach(
        (wait, calls) -> {
          Source.range(1, 5).via(calls.toFlow()).named("job").to(Sink.ignore()).run(materializer);
          assertThat(settled().explain()).contains(wait, "CallFlowTest.java");
        });
  }

  @Test
  void eachElementIsEmittedGivenUpOrDiscardedOnce() {
    for (boolean blocking : new boolean[] {false, true}) {
      Accounting.check(mode, 200, accounting -> unreliable(accounting, blocking));
    }
  }

  /** With no callback, what is given up is discarded, whether or not the stream goes on. */
  private Source<?, ?> unreliable(Accounting accounting, boolean blocking) {
    RandomGenerator random = accounting.simulation().random();
    CallFlow<Integer, Integer> calls =
        blocking
            ? CallFlow.blocking(n -> random.nextBoolean() ? failOn(n, n) : n)
            : CallFlow.async(
                n -> {
                  CompletableFuture<Integer> answer = new CompletableFuture<>();
                  Runnable reply =
                      random.nextBoolean()
                          ? () -> answer.complete(n)
                          : () -> answer.completeExceptionally(down);
                  accounting
                      .simulation()
                      .materializer()
                      .scheduler()
                      .scheduleOnce(ofMillis(random.nextInt(40)), reply);
                  return random.nextBoolean() ? answer : answer.minimalCompletionStage();
                });
    calls =
        calls
            .withParallelism(1 + random.nextInt(5))
            .withBackoff(ofMillis(5), ofMillis(20), 0.5)
            .withTimeout(ofMillis(30))
            .withRetryOnResult(n -> random.nextInt(4) == 0)
            .withRateLimit(RateLimit.of(1 + random.nextInt(500), ofSeconds(1)));
    Source<Integer, ?> results =
        accounting.source().via((random.nextBoolean() ? calls : calls.unordered()).toFlow());
    return random.nextBoolean() ? results : results.addAttributes(RESUME);
  }

  @Test
  void badSettingsAreRefusedByName() {
    CallFlow<Integer, Integer> calls = failing(0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> calls.withMaxAttempts(0))
        .withMessageContaining("maxAttempts");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> calls.withTimeout(Duration.ZERO))
        .withMessageContaining("timeout");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RateLimit.of(1, ofSeconds(Long.MAX_VALUE)))
        .withMessageContaining("period");
    assertThatNullPointerException()
        .isThrownBy(() -> calls.onGiveUp(null))
        .withMessageContaining("callback");
  }
}
