package dev.weir.tests.restart;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.AbruptTerminationException;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.restart.RestartEvent;
import dev.weir.restart.RestartFlow;
import dev.weir.stage.AbstractInOutHandler;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.TimerGraphStageLogic;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.KillSwitches;
import dev.weir.stream.SharedKillSwitch;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

class RestartFlowTest extends RestartTest {
  private final Manual wrapped = new Manual();
  private TestSource.Probe<Integer> upstream;
  private TestSink.Probe<Integer> downstream;

  private void runBetweenProbes(Flow<Integer, Integer, ?> flow) {
    Pair<TestSource.Probe<Integer>, TestSink.Probe<Integer>> ends =
        TestSource.<Integer>create()
            .via(flow)
            .toMat(TestSink.<Integer>create(), Keep.both())
            .run(materializer);
    upstream = ends.first();
    downstream = ends.second();
  }

  private Source<Integer, ?> oneToSevenThrough(Flow<Integer, Integer, ?> flow) {
    return Source.range(1, 7).via(RestartFlow.onFailuresWithBackoff(SETTINGS, () -> attempt(flow)));
  }

  @Test
  void losesOnlyTheElementsThatFail() {
    assertThat(run(oneToSevenThrough(failingOnMultiplesOf(3)))).containsExactly(1, 2, 4, 5, 7);
    assertThat(discarded).containsExactly(3, 6);
    assertThat(starts).containsExactly(0L, 100L, 300L);
    assertThat(log.failures()).containsExactly(boom);
    assertNothingIsLeft();
  }

  @Test
  void restartsHoweverLongTheFailureTakesToTravel() {
    for (Duration travel : List.of(ofMillis(1), ofMillis(100), ofHours(1))) {
      assertThat(run(oneToSevenThrough(failingOnMultiplesOf(3).via(new SlowFailure(travel)))))
          .containsExactly(1, 2, 4, 5, 7);
    }
  }

  @Test
  void outputsFromBeforeAFailureWaitForASlowDownstream() {
    explore(
        100,
        simulation -> {
          TestSink.Probe<Integer> sink =
              probe(
                  oneToSevenThrough(
                      failingOnMultiplesOf(3).via(Flow.<Integer>create().map(n -> n).async())));
          for (int expected : List.of(1, 2, 4, 5, 7)) {
            sink.expectNoMessage(ofHours(1)).requestNext(expected);
          }
          sink.expectComplete();
        });
  }

  @Test
  void withBackoffRestartsOnCompletion() {
    Flow<Integer, Integer, ?> flow =
        RestartFlow.withBackoff(
            ofMillis(100), ofSeconds(1), 0, () -> attempt(Flow.<Integer>create().take(2)));
    assertThat(run(Source.range(1, 7).via(flow))).isEqualTo(numbers(1, 7));
    assertThat(starts).containsExactly(0L, 100L, 300L, 700L);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void onFailuresCompletesWithTheWrappedFlow() {
    assertThat(run(oneToSevenThrough(Flow.<Integer>create().take(2)))).containsExactly(1, 2);
    assertThat(starts).hasSize(1);
    assertNothingIsLeft();
  }

  @Test
  void theLastSignalGoesThroughPastTheLimit() {
    Flow<Integer, Integer, ?> completing =
        RestartFlow.withBackoff(
            ofMillis(100), ofSeconds(1), 0, 2, () -> Flow.<Integer>create().take(1));
    assertThat(run(Source.range(1, 7).via(completing))).containsExactly(1, 2, 3);

    runBetweenProbes(
        RestartFlow.onFailuresWithBackoff(
            ofMillis(100), ofSeconds(1), 0, 0, () -> failingOnMultiplesOf(1)));
    downstream.request(1);
    upstream.sendNext(1).expectCancellationWithCause(boom);
    downstream.expectError(boom);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void anElementThatWaitsIsKeptWhenUpstreamCompletes() {
    runBetweenProbes(RestartFlow.withBackoff(SETTINGS, wrapped::flow));
    wrapped.inlet(0).request(1);
    upstream.expectRequest();
    wrapped.outlet(0).sendError(boom);
    simulation.runUntilIdle();
    upstream.sendNext(1).sendComplete();

    simulation.advance(ofMillis(100));
    wrapped.inlet(1).requestNext(1).expectComplete();
    wrapped.outlet(1).sendComplete();
    downstream.expectComplete();
    assertThat(discarded).isEmpty();
  }

  @Test
  void backpressuresDuringABackoffAndCompletesWithUpstream() {
    runBetweenProbes(RestartFlow.withBackoff(SETTINGS, wrapped::flow));
    downstream.request(5);
    wrapped.outlet(0).sendComplete();
    upstream.expectNoMessage(ofMillis(99)).sendComplete();
    downstream.expectComplete();
    assertThat(starts).hasSize(1);
    assertNothingIsLeft();
  }

  @Test
  void upstreamsFailureGoesThroughTheWrappedFlowWithoutARestart() {
    runBetweenProbes(RestartFlow.withBackoff(SETTINGS, wrapped::flow));
    upstream.sendError(boom);
    wrapped.inlet(0).expectError(boom);
    wrapped.outlet(0).expectCancellationWithCause(boom);
    downstream.expectError(boom);
    assertThat(starts).hasSize(1);
  }

  @Test
  void upstreamsFailureEndsABackoff() {
    runBetweenProbes(RestartFlow.withBackoff(SETTINGS, wrapped::flow));
    wrapped.outlet(0).sendComplete();
    simulation.runUntilIdle();
    upstream.sendError(boom);
    downstream.expectError(boom);
    assertThat(starts).hasSize(1);
  }

  @Test
  void downstreamsCancellationReachesEverythingWithItsCause() {
    runBetweenProbes(RestartFlow.withBackoff(SETTINGS, wrapped::flow));
    downstream.cancel(boom);
    wrapped.outlet(0).expectCancellationWithCause(boom);
    upstream.expectCancellationWithCause(boom);
    assertNothingIsLeft();
    assertThat(starts).hasSize(1);
  }

  @Test
  void aFailureAtTheInletAloneRestartsAfterTheUsualBackoff() {
    runBetweenProbes(
        RestartFlow.onFailuresWithBackoff(
            SETTINGS.withMaxRestarts(2, ofMillis(100)), wrapped::flow));
    downstream.request(1);
    wrapped.inlet(0).cancel(boom);
    simulation.advance(ofMillis(100));
    wrapped.outlet(0).expectCancellationWithCause(boom);
    wrapped.inlet(1).cancel(boom);
    simulation.advance(ofMillis(200));
    wrapped.inlet(2).cancel(boom);
    downstream.expectError(boom);
    assertThat(starts).containsExactly(0L, 100L, 300L);
  }

  @Test
  void aFlowThatWantsNoMoreInputMayTakeItsTimeAndStillFail() {
    runBetweenProbes(
        RestartFlow.onFailuresWithBackoff(
            SETTINGS, () -> Flow.<Integer>create().take(1).concat(wrapped.source())));
    downstream.request(3);
    upstream.sendNext(1);
    downstream.expectNext(1).expectNoMessage(ofHours(1));
    wrapped.outlet(0).sendNext(10).sendError(boom);
    downstream.expectNext(10);
    upstream.sendNext(2);
    downstream.expectNext(2);
  }

  @Test
  void theFailureAtTheOutletIsTheOneThatCounts() {
    RuntimeException fatal = new IllegalArgumentException("fatal");
    Flow<Integer, Integer, ?> flow =
        RestartFlow.onFailuresWithBackoff(
            SETTINGS.withRestartOn(failure -> failure != fatal),
            () -> failingOnMultiplesOf(3).mapError(IllegalStateException.class, cause -> fatal));
    assertThat(failureOf(Source.range(1, 7).via(flow))).isSameAs(fatal);
  }

  @Test
  void aFlowThatFailsAsItStartsIsRestartedUpToTheLimit() {
    SharedKillSwitch killSwitch = KillSwitches.shared("aborted");
    killSwitch.abort(boom);
    Flow<Integer, Integer, ?> flow =
        RestartFlow.onFailuresWithBackoff(
            ofMillis(100),
            ofSeconds(1),
            0,
            3,
            () -> attempt(Flow.<Integer>create().via(killSwitch.<Integer>flow())));
    assertThat(failureOf(Source.range(1, 7).via(flow))).isSameAs(boom);
    assertThat(starts).hasSize(4);
    assertNothingIsLeft();
  }

  @Test
  void aFactoryThatThrowsOrGivesNullOrAFlowThatCannotStartIsAFailedAttempt() {
    Flow<Integer, Integer, ?> flow =
        RestartFlow.onFailuresWithBackoff(
            SETTINGS,
            () -> {
              Flow<Integer, Integer, ?> identity = attempt(Flow.<Integer>create());
              return switch (starts.size()) {
                case 1 -> throw boom;
                case 2 -> null;
                case 3 -> identity.mapMaterializedValue(value -> Integer.parseInt("no number"));
                default -> identity;
              };
            });
    assertThat(run(Source.range(1, 3).via(flow))).containsExactly(1, 2, 3);
    assertThat(starts).hasSize(4);
    assertThat(log.failures()).startsWith(boom);
    assertThat(log.failures().get(1)).hasMessage("What the factory returns must not be null");
    assertNothingIsLeft();
    assertThat(log.failures()).hasSize(3);
  }

  @Test
  void aFailureAfterUpstreamHasCompletedIsNeverASilentSuccess() {
    explore(
        200,
        simulation -> {
          List<Object> seen = new ArrayList<>();
          CompletionStage<?> done =
              Source.range(1, 10)
                  .via(
                      RestartFlow.onFailuresWithBackoff(
                          SETTINGS,
                          () -> Flow.<Integer, Integer>fromFunction(n -> failOn(5, n)).async()))
                  .runWith(Sink.foreach(seen::add), materializer);
          boolean surfaced = await(done.handle((value, failure) -> failure != null));
          assertNothingIsLeft();
          assertThat(surfaced || log.failures().contains(boom)).isTrue();
          assertThat(seen).startsWith(1, 2, 3, 4);
          seen.addAll(discarded);
          assertThat(seen).containsExactlyInAnyOrderElementsOf(numbers(1, 10));
        });
  }

  @Test
  void aShutdownDuringABackoffDiscardsTheElementThatWaits() {
    runBetweenProbes(RestartFlow.withBackoff(SETTINGS, wrapped::flow));
    wrapped.inlet(0).request(1);
    upstream.expectRequest();
    wrapped.outlet(0).sendComplete();
    simulation.runUntilIdle();
    upstream.sendNext(1);
    simulation.runUntilIdle();
    shutDown();
    assertThat(downstream.expectError()).isInstanceOf(AbruptTerminationException.class);
    assertThat(discarded).containsExactly(1);
  }

  @Test
  void aFailureThatMeetsAShutdownIsReportedAndTheShutdownEndsTheStream() {
    List<RestartEvent> heard = new ArrayList<>();
    runBetweenProbes(
        RestartFlow.onFailuresWithBackoff(
            SETTINGS.withListener(heard::add),
            () -> {
              materializer.shutdown();
              throw boom;
            }));

    assertThat(downstream.expectError()).isInstanceOf(AbruptTerminationException.class);
    assertThat(heard).contains(new RestartEvent.Failed(boom));
  }

  /** Passes elements at once, and a failure late. */
  private static final class SlowFailure extends GraphStage<FlowShape<Integer, Integer>> {
    private final Inlet<Integer> in = Inlet.create("in");
    private final Outlet<Integer> out = Outlet.create("out");
    private final Duration delay;

    SlowFailure(Duration delay) {
      this.delay = delay;
    }

    @Override
    public FlowShape<Integer, Integer> shape() {
      return FlowShape.of(in, out);
    }

    @Override
    public GraphStageLogic createLogic(Attributes attributes) {
      return new TimerGraphStageLogic(shape()) {
        {
          setHandlers(
              in,
              out,
              new AbstractInOutHandler() {
                @Override
                public void onPush() {
                  push(out, grab(in));
                }

                @Override
                public void onPull() {
                  tryPull(in);
                }

                @Override
                public void onUpstreamFailure(Throwable cause) {
                  scheduleOnce(cause, delay);
                }
              });
        }

        @Override
        public void onTimer(Object cause) {
          failStage((Throwable) cause);
        }
      };
    }
  }
}
