package dev.weir.tests.restart;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.DelayOverflowStrategy;
import dev.weir.NotUsed;
import dev.weir.graph.Attributes;
import dev.weir.restart.RestartEvent;
import dev.weir.restart.RestartFlow;
import dev.weir.restart.RestartSettings;
import dev.weir.restart.RestartSink;
import dev.weir.restart.RestartSource;
import dev.weir.stream.BidiFlow;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Which end of a wrapped flow has ended, and what that means for the other. */
class WrappedFlowEndingTest extends RestartTest {
  private static final Source<Integer, ?> HEARTBEAT = Source.tick(ofMillis(30), ofMillis(30), 0);

  private static Flow<Integer, Integer, NotUsed> numbers() {
    return Flow.create();
  }

  private static Flow<Integer, Integer, ?> slow() {
    return numbers().delay(ofHours(1), DelayOverflowStrategy.backpressure());
  }

  /** Ways to hide a flow's two halves from a first look. */
  private static List<Flow<Integer, Integer, ?>> disguises(Flow<Integer, Integer, NotUsed> halves) {
    return List.of(
        halves,
        numbers().map(n -> n).via(halves).map(n -> n).named("named"),
        halves.async().addAttributes(Attributes.inputBuffer(1, 1)),
        halves.merge(HEARTBEAT).mapMaterializedValue(value -> 1),
        BidiFlow.<Integer, Integer>bidirectionalIdleTimeout(ofHours(9)).join(halves),
        Flow.lazyFlow(() -> halves),
        Flow.fromMaterializer((materializer, attributes) -> Flow.lazyFlow(() -> halves)),
        numbers().flatMapPrefix(0, prefix -> halves));
  }

  private List<RestartEvent> eventsOfFirstAttempt(Flow<Integer, Integer, ?> flow) {
    List<RestartEvent> events = new ArrayList<>();
    RestartSettings once = SETTINGS.withMaxLifetimeRestarts(0).withListener(events::add);
    Source.repeat(1)
        .via(RestartFlow.withBackoff(once, () -> flow))
        .runWith(Sink.ignore(), materializer);
    simulation.runUntilIdle();
    assertNothingIsLeft();
    return events;
  }

  @Test
  void aSinkHalfThatFailsEndsTheAttemptAtOnce() {
    Sink<Integer, ?> failing = Sink.foreach(n -> failOn(n, n));
    for (Flow<Integer, Integer, ?> flow : disguises(Flow.fromSinkAndSource(failing, HEARTBEAT))) {
      assertThat(eventsOfFirstAttempt(flow)).endsWith(new RestartEvent.GaveUp(Optional.of(boom)));
    }
  }

  @Test
  void aSinkHalfThatCancelsCompletesTheAttemptAtOnce() {
    for (Flow<Integer, Integer, ?> flow :
        disguises(Flow.fromSinkAndSource(Sink.<Integer>head(), HEARTBEAT))) {
      assertThat(eventsOfFirstAttempt(flow)).endsWith(new RestartEvent.GaveUp(Optional.empty()));
    }
  }

  private List<Integer> wrapped(Flow<Integer, Integer, ?> flow) {
    return run(Source.range(1, 9).via(RestartFlow.onFailuresWithBackoff(SETTINGS, () -> flow)));
  }

  @Test
  void outputsOnTheirWayAreDeliveredHoweverLongTheyTake() {
    Flow<Integer, Integer, ?> recovering =
        failingOnMultiplesOf(3).recover(failure -> Optional.of(-1));
    assertThat(wrapped(recovering.via(slow()))).containsExactly(1, 2, -1);
    assertThat(wrapped(numbers().take(3).via(slow()))).containsExactly(1, 2, 3);
    assertThat(wrapped(Flow.lazyFlow(() -> numbers().take(3).via(slow()))))
        .containsExactly(1, 2, 3);
    assertThat(wrapped(numbers().take(3).via(slow()).zipWith(Source.repeat(1), Integer::sum)))
        .containsExactly(2, 3, 4);
  }

  @Test
  void aProcessorOrARunningFlowLeadsFromItsInletToItsOutlet() {
    Flow<Integer, Integer, ?> three = numbers().take(3).via(slow());
    assertThat(wrapped(Flow.fromProcessor(() -> three.toProcessor().run(materializer))))
        .containsExactly(1, 2, 3);
    assertThat(wrapped(three.preMaterialize(materializer).second())).containsExactly(1, 2, 3);
  }

  @Test
  void aMergedHeartbeatEndsBehindTheLastOutputFromTheInlet() {
    for (boolean eager : List.of(false, true)) {
      Flow<Integer, Integer, ?> flow =
          numbers()
              .take(3)
              .delay(ofSeconds(1), DelayOverflowStrategy.backpressure())
              .merge(HEARTBEAT, eager);
      assertThat(wrapped(flow)).filteredOn(n -> n > 0).containsExactly(1, 2, 3);
      assertNothingIsLeft();
    }
  }

  @Test
  void aZippedHeartbeatGoesOnUntilEveryOutputFromTheInletHasItsPartner() {
    Flow<Integer, Integer, NotUsed> three = numbers().take(3);
    Source<Integer, ?> tens = HEARTBEAT.map(beat -> 10);
    assertThat(wrapped(three.zipAll(tens, 0, 0).map(pair -> pair.first() + pair.second())))
        .containsExactly(11, 12, 13);
    assertThat(wrapped(three.mergeLatest(tens, false).map(both -> both.get(0) + both.get(1))))
        .endsWith(13);
    assertNothingIsLeft();
  }

  @Test
  void aSinkHalfThatFailsOnTheLastElementIsHeardToo() {
    Sink<Integer, ?> failing = numbers().map(n -> n).to(Sink.foreach(n -> failOn(3, n)));
    Flow<Integer, Integer, ?> halves = Flow.fromSinkAndSource(failing, Source.<Integer>never());
    List<RestartEvent> events = new ArrayList<>();
    RestartSettings settings = SETTINGS.withListener(events::add).withMaxLifetimeRestarts(0);
    for (Sink<Integer, ?> wrapper :
        List.<Sink<Integer, ?>>of(
            RestartSink.withBackoff(settings, () -> failing),
            RestartFlow.withBackoff(settings, () -> halves).to(Sink.ignore()),
            RestartFlow.atLeastOnce(settings, 9, () -> halves).to(Sink.ignore()))) {
      for (int last : List.of(3, 4)) {
        events.clear();
        Source.range(1, last).runWith(wrapper, materializer);
        simulation.runUntilIdle();
        assertThat(events)
            .endsWith(new RestartEvent.Failed(boom), new RestartEvent.GaveUp(Optional.of(boom)));
        assertNothingIsLeft();
      }
    }
  }

  @Test
  void upstreamsFailureGetsPastAHalfThatItDoesNotFeed() {
    for (Flow<Integer, Integer, ?> flow :
        disguises(Flow.fromSinkAndSource(Sink.<Integer>ignore(), HEARTBEAT))) {
      Source<Integer, ?> failing =
          Source.single(1).initialDelay(ofSeconds(1)).map(n -> failOn(n, n));
      assertThat(failureOf(failing.via(RestartFlow.withBackoff(SETTINGS, () -> flow))))
          .isSameAs(boom);
      assertNothingIsLeft();
    }
  }

  @Test
  void timeInTheFactoryIsNoHealthyRun() {
    AtomicInteger attempts = new AtomicInteger();
    Source<Integer, ?> source =
        RestartSource.onFailuresWithBackoff(
            SETTINGS.withMaxRestarts(2, ofMillis(100)).withMaxLifetimeRestarts(9),
            () -> {
              Source.single(1).initialDelay(ofSeconds(1)).toList(materializer);
              failOn(2, attempts.incrementAndGet());
              return Source.<Integer>failed(boom);
            });
    assertThat(failureOf(source)).isSameAs(boom);
    assertThat(attempts).hasValue(3);
  }

  /** What is heard and what comes of it, when one of three inputs fails once too often. */
  private List<Object> outcome(RestartSettings settings, int culprit) {
    List<Object> outcome = new ArrayList<>();
    Flow<Integer, Integer, ?> flow =
        RestartFlow.atLeastOnce(
            settings.withMaxFailuresPerElement(1).withListener(outcome::add),
            1,
            () -> numbers().map(n -> failOn(culprit, n)),
            (input, cause) -> outcome.add("dead letter"));
    CompletionStage<?> done = Source.range(1, 3).via(flow).runWith(Sink.ignore(), materializer);
    outcome.add(await(done.handle((value, failure) -> failure == null)));
    outcome.removeIf(RestartEvent.Started.class::isInstance);
    return outcome;
  }

  @Test
  void theSettingsJudgeTheLastInputLikeAnyOther() {
    for (RestartSettings settings :
        List.of(
            SETTINGS,
            SETTINGS.withRestartOn(failure -> false),
            SETTINGS.withMaxLifetimeRestarts(0))) {
      assertThat(outcome(settings, 3))
          .contains(new RestartEvent.Failed(boom), "dead letter")
          .isEqualTo(outcome(settings, 2))
          .isEqualTo(outcome(settings, 1));
    }
  }

  @Test
  void theAnswerTimeoutHoldsForTheLastInputToo() {
    for (int dropped : List.of(1, 2, 3)) {
      Flow<Integer, Integer, ?> flow =
          numbers().filter(n -> n != dropped).concat(Source.<Integer>never());
      assertThat(
              failureOf(Source.range(1, 3).via(RestartFlow.atLeastOnce(SETTINGS, 1, () -> flow))))
          .hasMessageContaining("answerTimeout");
    }
  }

  @Test
  void theListenerHearsOfAFailureOnTheLastElementButNotOfUpstreams() {
    List<RestartEvent> events = new ArrayList<>();
    Flow<Integer, Integer, ?> flow =
        RestartFlow.onFailuresWithBackoff(
            SETTINGS.withListener(events::add), () -> slow().map(n -> failOn(n, n)));
    failureOf(Source.<Integer>failed(boom).via(flow));
    assertThat(events).noneMatch(RestartEvent.Failed.class::isInstance);
    failureOf(Source.single(1).via(flow));
    assertThat(events)
        .endsWith(new RestartEvent.Failed(boom), new RestartEvent.GaveUp(Optional.of(boom)));
  }
}
