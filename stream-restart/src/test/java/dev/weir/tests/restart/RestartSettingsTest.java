package dev.weir.tests.restart;

import static java.time.Duration.ZERO;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofNanos;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.restart.RestartEvent;
import dev.weir.restart.RestartFlow;
import dev.weir.restart.RestartSettings;
import dev.weir.restart.RestartSink;
import dev.weir.restart.RestartSource;
import dev.weir.runtime.Backoff;
import dev.weir.stream.Flow;
import dev.weir.stream.Source;
import java.io.IOException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class RestartSettingsTest extends RestartTest {
  private final List<RestartEvent> events = new ArrayList<>();

  private Source<Integer, ?> failingAtOnce(RestartSettings settings) {
    return RestartSource.withBackoff(
        settings.withListener(events::add), () -> Source.<Integer>failed(boom));
  }

  private Source<Integer, ?> failingAfterASecond(RestartSettings settings) {
    return RestartSource.withBackoff(
        settings.withListener(events::add),
        () -> Source.tick(ofSeconds(1), ofSeconds(1), 1).map(n -> failOn(1, n)));
  }

  private List<Long> delaysInMillis() {
    return events.stream()
        .filter(RestartEvent.Waiting.class::isInstance)
        .map(event -> ((RestartEvent.Waiting) event).delay().toMillis())
        .toList();
  }

  @Test
  void theDelayDoublesUpToTheMaximum() {
    assertThat(failureOf(failingAtOnce(SETTINGS.withMaxRestarts(6, ofMillis(100))))).isSameAs(boom);
    assertThat(delaysInMillis()).containsExactly(100L, 200L, 400L, 800L, 1000L, 1000L);
    assertThat(simulation.elapsed()).isEqualTo(ofMillis(3500));
  }

  @Test
  void upToTheRandomFactorIsAdded() {
    failureOf(
        failingAtOnce(
            RestartSettings.create(ofSeconds(1), ofSeconds(1), 0.5).withMaxLifetimeRestarts(200)));
    assertThat(delaysInMillis())
        .allMatch(delay -> delay >= 1000 && delay < 1500)
        .anyMatch(delay -> delay < 1100)
        .anyMatch(delay -> delay > 1400);
  }

  @Test
  void tenThousandRestartsOfFiveMinutesDoNotOverflow() {
    failureOf(
        failingAtOnce(
            RestartSettings.create(ofMinutes(5), ofMinutes(5), 0).withMaxLifetimeRestarts(10_000)));
    assertThat(delaysInMillis()).hasSize(10_000).containsOnly(300_000L);
    assertThat(simulation.elapsed()).isEqualTo(ofMinutes(50_000));
  }

  @Test
  void extremeBackoffsDoNotOverflow() {
    Duration forever = ChronoUnit.FOREVER.getDuration();
    Backoff widest = new Backoff(ofNanos(1), forever, 0);
    assertThat(
            LongStream.range(0, 200).mapToObj(n -> widest.delay(n, simulation.random())).toList())
        .isSorted()
        .startsWith(ofNanos(1), ofNanos(2));
    assertThat(new Backoff(forever, forever, 1).delay(Long.MAX_VALUE, simulation.random()))
        .isGreaterThan(ofDays(70 * 365));
  }

  @Test
  void anAttemptThatOutlastsTheWindowResetsTheCountAndTheDelay() {
    probe(failingAfterASecond(SETTINGS.withMaxRestarts(1, ofSeconds(1))))
        .request(1)
        .expectNoMessage(ofSeconds(5));
    assertThat(delaysInMillis()).containsExactly(100L, 100L, 100L, 100L);
  }

  @Test
  void theLifetimeLimitIsReachedAndTheBackoffCanKeepGrowing() {
    RestartSettings settings =
        SETTINGS.withMaxLifetimeRestarts(4).withResetBackoffAfter(ofMinutes(1));
    assertThat(failureOf(failingAfterASecond(settings))).isSameAs(boom);
    assertThat(delaysInMillis()).containsExactly(100L, 200L, 400L, 800L);
  }

  @Test
  void theListenerHearsEverythingInPlaceOfTheLog() {
    failureOf(failingAtOnce(SETTINGS.withMaxLifetimeRestarts(1)));
    assertThat(events)
        .containsExactly(
            new RestartEvent.Started(0),
            new RestartEvent.Failed(boom),
            new RestartEvent.Waiting(ofMillis(100)),
            new RestartEvent.Started(1),
            new RestartEvent.Failed(boom),
            new RestartEvent.GaveUp(Optional.of(boom)));
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aListenerThatThrowsIsLoggedAndChangesNothing() {
    RestartSettings settings =
        SETTINGS.withMaxLifetimeRestarts(1).withListener(event -> failOn(event, event));
    assertThat(run(RestartSource.withBackoff(settings, () -> Source.single(1))))
        .containsExactly(1, 1);
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void restartOnIsAskedAboutFailuresOnly() {
    List<Throwable> asked = new ArrayList<>();
    RestartSettings settings = SETTINGS.withRestartOn(failure -> !asked.add(failure));
    Flow<Integer, Integer, ?> flow =
        RestartFlow.withBackoff(settings, () -> attempt(failingOnMultiplesOf(5).take(2)));
    assertThat(failureOf(Source.range(1, 9).via(flow))).isSameAs(boom);
    assertThat(starts).hasSize(3);
    assertThat(asked).containsExactly(boom);
  }

  @Test
  void aRestartOnThatThrowsFailsTheStreamWithBothFailures() {
    RestartSettings settings =
        SETTINGS.withRestartOn(
            failure -> {
              throw new IOException();
            });
    assertThat(failureOf(failingAtOnce(settings)))
        .isInstanceOf(IOException.class)
        .hasSuppressedException(boom);
  }

  @Test
  void theWindowsFollowTheMinimumUntilTheyAreSet() {
    RestartSettings changed = SETTINGS.withMinBackoff(ofMillis(7));
    assertThat(changed.maxRestartsWithin()).isEqualTo(ofMillis(7));
    assertThat(changed.withMaxRestarts(1, ofDays(1)).resetBackoffAfter()).isEqualTo(ofDays(1));
    assertThat(SETTINGS.maxRestartsWithin()).isEqualTo(ofMillis(100));
  }

  @Test
  void eachSettingOutlastsALaterChange() {
    RestartSettings all =
        SETTINGS
            .withMaxRestarts(2, ofDays(1))
            .withMaxLifetimeRestarts(3)
            .withMaxFailuresPerElement(4)
            .withAnswerTimeout(ofSeconds(5))
            .withMaxBackoff(ofSeconds(6))
            .withRandomFactor(0.7)
            .withMinBackoff(ofMillis(8));
    assertThat(all.maxRestarts()).isEqualTo(2);
    assertThat(all.maxLifetimeRestarts()).isEqualTo(3);
    assertThat(all.maxFailuresPerElement()).isEqualTo(4);
    assertThat(all.answerTimeout()).isEqualTo(ofSeconds(5));
    assertThat(all.maxBackoff()).isEqualTo(ofSeconds(6));
    assertThat(all.randomFactor()).isEqualTo(0.7);
    assertThat(all.minBackoff()).isEqualTo(ofMillis(8));
  }

  @Test
  void badArgumentsAreRefusedByName() {
    refused("minBackoff", () -> RestartSettings.create(ZERO, ofSeconds(1), 0));
    refused("minBackoff", () -> SETTINGS.withMinBackoff(null));
    refused("maxBackoff", () -> SETTINGS.withMaxBackoff(ofMillis(99)));
    for (double factor : new double[] {-0.1, 20, Double.NaN}) {
      refused("randomFactor", () -> SETTINGS.withRandomFactor(factor));
    }
    refused("within", () -> SETTINGS.withMaxRestarts(1, ZERO));
    refused("duration", () -> SETTINGS.withResetBackoffAfter(ofMillis(-1)));
    refused("restartOn", () -> SETTINGS.withRestartOn(null));
    refused("listener", () -> SETTINGS.withListener(null));
    refused("count", () -> SETTINGS.withMaxFailuresPerElement(0));
    refused("timeout", () -> SETTINGS.withAnswerTimeout(ZERO));
    refused("settings", () -> RestartFlow.withBackoff(null, Flow::create));
    refused("factory", () -> RestartFlow.withBackoff(SETTINGS, null));
    refused("factory", () -> RestartSource.withBackoff(SETTINGS, null));
    refused("factory", () -> RestartSink.withBackoff(SETTINGS, null));
    refused("maxInFlight", () -> RestartFlow.atLeastOnce(SETTINGS, 0, Flow::create));
    refused("deadLetters", () -> RestartFlow.atLeastOnce(SETTINGS, 1, Flow::create, null));
  }

  private static void refused(String parameter, ThrowingCallable call) {
    assertThatThrownBy(call).hasMessageStartingWith(parameter + " must");
  }
}
