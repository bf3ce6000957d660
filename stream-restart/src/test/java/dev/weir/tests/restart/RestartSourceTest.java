package dev.weir.tests.restart;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.function.Creator;
import dev.weir.restart.RestartSettings;
import dev.weir.restart.RestartSource;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class RestartSourceTest extends RestartTest {
  private final Manual wrapped = new Manual();

  @Test
  void withBackoffRestartsOnCompletionAndOnFailure() {
    Source<Integer, ?> source =
        RestartSource.withBackoff(
            SETTINGS,
            () -> attempt(Source.range(1, 2 + starts.size() % 2).via(failingOnMultiplesOf(3))));
    assertThat(run(source.take(5))).containsExactly(1, 2, 1, 2, 1);
    assertThat(starts).containsExactly(0L, 100L, 300L);
    assertThat(log.failures()).containsExactly(boom);
    assertNothingIsLeft();
  }

  @Test
  void onFailuresCompletesWithTheWrappedSource() {
    TestSink.Probe<Integer> sink =
        probe(RestartSource.onFailuresWithBackoff(SETTINGS, wrapped::source)).request(2);
    wrapped.outlet(0).sendNext(1).sendError(boom);
    sink.expectNext(1).expectNoMessage(ofMillis(100));
    wrapped.outlet(1).sendNext(2).sendComplete();
    sink.expectNext(2).expectComplete();
  }

  @Test
  void aCancellationDuringABackoffPreventsTheRestart() {
    TestSink.Probe<Integer> sink = probe(RestartSource.withBackoff(SETTINGS, wrapped::source));
    wrapped.outlet(0).sendComplete();
    sink.expectNoMessage(ofMillis(50)).cancel();
    simulation.advance(ofMillis(500));
    assertThat(wrapped.outlets).hasSize(1);
    assertNothingIsLeft();
  }

  @Test
  void aJobThatSucceedsInTheEndLogsNoError() {
    AtomicInteger attempts = new AtomicInteger();
    List<CompletableFuture<Integer>> calls =
        List.of(new CompletableFuture<>(), new CompletableFuture<>());
    CompletionStage<List<Integer>> job =
        RestartSource.<Integer>onFailuresWithBackoff(
                RestartSettings.create(ofMillis(10), ofMillis(10), 0),
                () ->
                    attempts.incrementAndGet() == 1
                        ? Source.range(0, 1).mapAsync(2, calls::get)
                        : Source.single(1))
            .runWith(Sink.seq(), materializer);
    simulation.runUntilIdle();
    calls.forEach(call -> call.completeExceptionally(new IOException("refused")));

    assertThat(await(job)).containsExactly(1);
    assertThat(log.failures()).hasSize(2);
    assertThat(log.errors()).isEmpty();
  }

  @Test
  void futuresThatFailTogetherStopEachStageOnce() {
    List<CompletableFuture<Integer>> futures = new ArrayList<>();
    List<Throwable> stops = new ArrayList<>();
    probe(
            RestartSource.onFailuresWithBackoff(
                SETTINGS,
                () ->
                    wrapped
                        .source()
                        .mapAsync(
                            4,
                            n -> {
                              futures.add(new CompletableFuture<>());
                              return futures.get(n);
                            })
                        .watchTermination(
                            (value, done) -> done.handle((ok, failure) -> stops.add(failure)))))
        .request(4);
    TestSource.Probe<Integer> first = wrapped.outlet(0).sendNext(0).sendNext(1).sendNext(2);
    simulation.runUntilIdle();
    futures.forEach(future -> future.completeExceptionally(boom));

    first.expectCancellationWithCause(boom);
    simulation.advance(ofMillis(900));
    assertThat(stops).containsExactly(boom);
    assertThat(wrapped.outlets).hasSize(2);
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void aFactoryMayNameItsMaterializedValue() {
    Creator<Source<Integer, NotUsed>> factory = () -> Source.single(1);
    assertThat(run(RestartSource.withBackoff(SETTINGS, factory).take(2))).containsExactly(1, 1);
  }
}
