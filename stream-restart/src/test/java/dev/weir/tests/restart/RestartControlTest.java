package dev.weir.tests.restart;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.AbruptTerminationException;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.StreamDetachedException;
import dev.weir.restart.RestartControl;
import dev.weir.restart.RestartFlow;
import dev.weir.restart.RestartSink;
import dev.weir.restart.RestartSource;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

class RestartControlTest extends RestartTest {
  private RestartControl<TestSource.Probe<Integer>> runManualSource(Sink<Integer, ?> sink) {
    return RestartSource.withBackoffControlled(SETTINGS, TestSource::<Integer>create)
        .to(sink)
        .run(materializer);
  }

  @Test
  void givesEachAttemptsValueAndTheCount() {
    RestartControl<TestSource.Probe<Integer>> control = runManualSource(Sink.<Integer>ignore());
    TestSource.Probe<Integer> first = await(control.current());
    first.sendError(boom);
    simulation.runUntilIdle();
    assertThat(control.restartCount()).isZero();

    TestSource.Probe<Integer> second = await(control.current());
    assertThat(second).isNotSameAs(first);
    assertThat(control.restartCount()).isOne();

    await(control.stop());
    second.expectCancellation();
    assertThat(await(control.current())).isSameAs(second);
    await(control.stop());
    assertNothingIsLeft();
  }

  @Test
  void aStopDuringABackoffCompletesAtOnce() {
    Manual downstream = new Manual();
    RestartControl<TestSource.Probe<Integer>> control = runManualSource(downstream.sink());
    await(control.current()).sendComplete();
    simulation.advance(ofMillis(50));
    CompletionStage<?> next = control.current();
    control.stop();
    downstream.inlet(0).expectComplete();
    assertThat(failureOf(next)).isInstanceOf(StreamDetachedException.class);
    assertThat(simulation.elapsed()).isEqualTo(ofMillis(50));
  }

  @Test
  void aStoppedFlowFinishesWithWhatItHasTaken() {
    Pair<RestartControl<NotUsed>, TestSink.Probe<List<Integer>>> run =
        Source.range(1, 3)
            .concat(Source.<Integer>never())
            .viaMat(
                RestartFlow.withBackoffControlled(
                    SETTINGS, () -> Flow.<Integer>create().grouped(10)),
                Keep.right())
            .toMat(TestSink.<List<Integer>>create(), Keep.both())
            .run(materializer);
    run.second().request(1).expectNoMessage(ofMillis(1));
    await(run.first().stop());
    run.second().expectNext(List.of(1, 2, 3)).expectComplete();
    assertNothingIsLeft();
  }

  @Test
  void aStoppedSinkCompletesTheWrappedOne() {
    RestartControl<CompletionStage<List<Integer>>> control =
        Source.range(1, 3)
            .concat(Source.<Integer>never())
            .runWith(
                RestartSink.onFailuresWithBackoffControlled(SETTINGS, Sink::<Integer>seq),
                materializer);
    simulation.runUntilIdle();
    await(control.stop());
    assertThat(await(await(control.current()))).containsExactly(1, 2, 3);
  }

  @Test
  void aStoppedAtLeastOnceStillReplays() {
    Pair<RestartControl<NotUsed>, CompletionStage<List<Integer>>> run =
        Source.range(1, 100)
            .viaMat(
                RestartFlow.atLeastOnceControlled(
                    SETTINGS,
                    10,
                    () ->
                        attempt(
                            Flow.<Integer, Integer>fromFunction(
                                n -> starts.size() == 1 ? failOn(3, n) : n))),
                Keep.right())
            .toMat(Sink.<Integer>seq(), Keep.both())
            .run(materializer);
    simulation.runUntilIdle();
    await(run.first().stop());
    assertThat(await(run.second())).containsExactly(1, 2, 3);
    assertThat(run.first().restartCount()).isOne();
  }

  @Test
  void givingUpAndAShutdownFailWhenStopped() {
    RestartControl<NotUsed> givingUp =
        RestartSource.onFailuresWithBackoffControlled(
                SETTINGS.withMaxLifetimeRestarts(2), () -> Source.<Integer>failed(boom))
            .to(Sink.ignore())
            .run(materializer);
    assertThat(failureOf(givingUp.whenStopped())).isSameAs(boom);
    assertThat(givingUp.restartCount()).isEqualTo(2);

    RestartControl<?> running = runManualSource(Sink.<Integer>ignore());
    shutDown();
    assertThat(failureOf(running.stop())).isInstanceOf(AbruptTerminationException.class);
    assertThat(running.current().toCompletableFuture()).isDone();
  }
}
