package dev.weir.tests.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.BackpressureTimeoutException;
import dev.weir.OverflowStrategy;
import dev.weir.stream.Flow;
import dev.weir.stream.KillSwitches;
import dev.weir.stream.SharedKillSwitch;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.StreamTest;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Which elements a failure waits for. */
class FailureOrderTest extends StreamTest {
  private static final Duration SECOND = Duration.ofSeconds(1);

  private List<Flow<Integer, Integer, ?>> boundaries() {
    Flow<Integer, Integer, ?> flow = Flow.of(Integer.class).map(n -> n);
    return List.of(
        flow.async(),
        flow.async().map(n -> n).async().buffer(2, OverflowStrategy.backpressure()),
        flow.mapError(Throwable.class, failure -> new IOException(failure)).async(),
        flow.merge(Source.never()).async());
  }

  private CompletionStage<?> stalled(Source<Integer, ?> source) {
    return source
        .mapAsync(1, n -> new CompletableFuture<Integer>())
        .runWith(Sink.ignore(), materializer);
  }

  @Test
  void aBackpressureTimeoutReachesAStalledConsumerBehindBoundaries() {
    for (Flow<Integer, Integer, ?> boundary : boundaries()) {
      Throwable failure =
          failureOf(stalled(Source.range(1, 10_000).backpressureTimeout(SECOND).via(boundary)));
      assertThat(failure instanceof IOException ? failure.getCause() : failure)
          .isInstanceOf(BackpressureTimeoutException.class);
    }
  }

  @Test
  void anAbortReachesAStalledConsumerBehindBoundariesAndDiscardsWhatWaits() {
    for (Flow<Integer, Integer, ?> boundary : boundaries()) {
      discarded.clear();
      SharedKillSwitch killSwitch = KillSwitches.shared("test");
      CompletionStage<?> run =
          stalled(Source.range(1, 10).concat(Source.never()).via(killSwitch.flow()).via(boundary));
      simulation.runUntilIdle();
      killSwitch.abort(boom);

      Throwable failure = failureOf(run);
      assertThat(failure instanceof IOException ? failure.getCause() : failure).isSameAs(boom);
      simulation.runUntilIdle();
      assertThat(discarded).containsExactlyInAnyOrderElementsOf(numbers(2, 10));
    }
  }

  @Test
  void anyOtherFailureWaitsBehindItsElementsAndASnapshotSaysSo() {
    TestSink.Probe<Integer> sink = probe(Source.range(1, 4).map(n -> failOn(4, n)).async());
    simulation.runUntilIdle();

    assertThat(await(materializer.snapshot()).explain())
        .contains("A failure, java.lang.IllegalStateException, waits behind the elements in async");
    sink.request(3).expectNext(1, 2, 3).expectError(boom);
  }

  private List<Source<Integer, ?>> windows(List<CompletableFuture<Integer>> futures) {
    Source<Integer, ?> indexes = Source.range(0, futures.size() - 1);
    return List.of(
        indexes.mapAsync(4, futures::get),
        indexes.mapAsyncUnordered(4, futures::get),
        indexes.mapAsyncPartitioned(4, n -> n, (n, partition) -> futures.get(n)));
  }

  @Test
  void resultsThatAreWantedGoOutBeforeALaterFailure() {
    for (int operator = 0; operator < 3; operator++) {
      discarded.clear();
      List<CompletableFuture<Integer>> futures =
          Stream.generate(CompletableFuture<Integer>::new).limit(4).toList();
      CompletionStage<List<Integer>> run =
          windows(futures)
              .get(operator)
              .map(n -> n)
              .onErrorComplete()
              .runWith(Sink.seq(), materializer);
      simulation.runUntilIdle();
      futures.get(0).complete(10);
      futures.get(1).complete(11);
      futures.get(2).completeExceptionally(boom);
      futures.get(3).complete(13);

      assertThat(await(run)).containsExactly(10, 11);
      assertThat(discarded).containsExactlyInAnyOrder(2, 13);
    }
  }

  @Test
  void aFailureWaitsNeitherForDemandNorForAFuture() {
    for (int operator = 0; operator < 3; operator++) {
      List<CompletableFuture<Integer>> futures =
          Stream.generate(CompletableFuture<Integer>::new).limit(4).toList();
      TestSink.Probe<Integer> sink = probe(windows(futures).get(operator)).request(1);
      simulation.runUntilIdle();
      futures.get(0).complete(10);
      futures.get(1).complete(11);
      futures.get(3).completeExceptionally(boom);

      sink.expectNext(10).expectError(boom);
    }
  }

  @Test
  void aBusyBranchDoesNotMakeAFailureWaitForAFuture() {
    CompletableFuture<Integer> done = CompletableFuture.completedFuture(1);
    CompletableFuture<Integer> pending = new CompletableFuture<>();
    List<Source<Integer, ?>> failing =
        new ArrayList<>(windows(List.of(done, pending, CompletableFuture.failedFuture(boom))));
    failing.add(Source.range(1, 2).map(n -> failOn(2, n)).mapAsync(4, n -> pending));

    for (Source<Integer, ?> source : failing) {
      CompletionStage<?> run =
          source.merge(Source.repeat(0)).take(1000).runWith(Sink.ignore(), materializer);
      assertThat(failureOf(run)).isSameAs(boom);
    }
  }

  @Test
  void aCachedExceptionKeepsOnlyAFewOfTheFailuresThatItReplaced() {
    Source<Integer, ?> failing = Source.single(1).map(n -> n / 0);
    for (int i = 0; i < 40; i++) {
      failureOf(failing.onErrorComplete(failure -> failOn(true, true)));
      failureOf(failing.mapError(Throwable.class, failure -> failOn(failure, failure)));
    }
    assertThat(boom.getSuppressed()).hasSizeBetween(2, 17);
  }
}
