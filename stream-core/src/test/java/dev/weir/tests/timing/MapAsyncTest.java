package dev.weir.tests.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.function.Function2;
import dev.weir.graph.ActorAttributes;
import dev.weir.graph.Attributes;
import dev.weir.graph.Supervision;
import dev.weir.stream.Source;
import dev.weir.tests.support.Accounting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MapAsyncTest extends TimingTest {
  @Test
  void keepsOrderWhileFuturesRunSideBySide() {
    var source = Source.from(List.of(30, 10, 20, 5)).mapAsync(3, n -> after(n, n));
    assertThat(timeline(source)).isEqualTo("30@30 10@30 20@30 5@35");
  }

  @Test
  void unorderedEmitsAsFuturesComplete() {
    var source = Source.from(List.of(30, 10, 20, 5)).mapAsyncUnordered(3, n -> after(n, n));
    assertThat(timeline(source)).isEqualTo("10@10 5@15 20@20 30@30");
  }

  @Test
  void futuresThatCompleteTogetherKeepTheOrderOfTheirCompletion() {
    List<CompletableFuture<Integer>> futures =
        Stream.generate(CompletableFuture<Integer>::new).limit(3).toList();
    var sink = probe(Source.from(futures).mapAsyncUnordered(3, future -> future)).request(3);
    simulation.runUntilIdle();
    List.of(1, 2, 0).forEach(n -> futures.get(n).complete(n));
    sink.expectNext(1, 2, 0);
  }

  @Test
  void completeAndPendingFuturesMixInOrder() {
    var source =
        Source.range(1, 300)
            .<Integer>mapAsync(
                8,
                n ->
                    switch (n % 5) {
                      case 0 -> after(n % 7, n);
                      case 1 -> CompletableFuture.completedStage(n);
                      case 2 -> after(n % 3, n).minimalCompletionStage();
                      default -> done(n);
                    });
    assertThat(run(source)).isEqualTo(numbers(1, 300));
  }

  @Test
  void aCompleteFutureGetsNoCallback() {
    CompletableFuture<Integer> future =
        new CompletableFuture<>() {
          @Override
          public <U> CompletableFuture<U> newIncompleteFuture() {
            throw new AssertionError("Something was chained to the future");
          }
        };
    future.complete(7);
    assertThat(run(Source.range(1, 2).mapAsync(2, n -> future))).containsExactly(7, 7);
  }

  @Test
  void resultsThatWaitCountAgainstParallelism() {
    List<Integer> begun = new ArrayList<>();
    var sink = probe(Source.range(1, 99).filter(begun::add).mapAsync(4, n -> done(n)));
    sink.expectNoMessage(ms(1));
    assertThat(begun).isEmpty();
    sink.requestNext(1).expectNoMessage(ms(1));
    assertThat(begun).isEqualTo(numbers(1, 5));
    sink.cancel();
    simulation.runUntilIdle();
    assertThat(discarded).isEqualTo(numbers(2, 5));
  }

  @Test
  void readsAheadWithoutDemandFromASourceThatWakesLater() {
    List<Integer> begun = new ArrayList<>();
    var sink =
        probe(
            Source.range(1, 99)
                .mapAsync(1, n -> after(10, n))
                .filter(begun::add)
                .mapAsync(3, n -> done(n))
                .mapConcat(n -> List.of(n, -n)));
    sink.request(1);
    simulation.advance(Duration.ofSeconds(1));
    assertThat(begun).containsExactly(1, 2, 3, 4);
    sink.expectNext(1).request(3).expectNext(-1, 2, -2);
  }

  @Test
  void aPlaceIsFilledAgainBeforeAllThatIsReadyHasGoneOut() {
    List<Integer> events = new ArrayList<>();
    run(
        Source.range(1, 16)
            .filter(events::add)
            .mapAsync(8, n -> after(n == 1 ? 20 : 10, n))
            .filter(n -> events.add(-n)));
    assertThat(events).containsSubsequence(8, -1, 9, -8);
  }

  @Test
  void stopsReadingAheadOnceDownstreamHasEnded() {
    List<Integer> begun = new ArrayList<>();
    var source = Source.range(1, 999).filter(begun::add).mapAsync(500, n -> done(n)).take(2);
    assertThat(run(source)).containsExactly(1, 2);
    assertThat(begun).hasSizeLessThan(6);
  }

  @Test
  void aStageThatRefusesAListenerIsASupervisedFailure() {
    CompletableFuture<Integer> refusing =
        new CompletableFuture<>() {
          @Override
          public <U> CompletableFuture<U> newIncompleteFuture() {
            throw new UnsupportedOperationException();
          }
        };
    var source =
        Source.range(1, 3)
            .mapAsync(2, n -> n == 2 ? refusing : done(n))
            .withAttributes(
                ActorAttributes.withSupervisionStrategy(Supervision.getResumingDecider()));
    assertThat(run(source)).containsExactly(1, 3);
  }

  @Test
  void theSecondOfSevenFuturesFailsTheStreamPromptlyEveryTime() {
    explore(
        1_000,
        ignored -> {
          var source = Source.range(1, 7).mapAsync(5, n -> n == 2 ? failAfter(1) : after(900, n));
          assertThat(failureOf(source)).isSameAs(boom);
          assertThat(simulation.elapsed()).isEqualTo(ms(1));
        });
  }

  @Test
  void aFailedFutureGetsOneDecisionWithItsOwnCause() {
    List<Throwable> decided = new ArrayList<>();
    Attributes counting =
        ActorAttributes.withSupervisionStrategy(
            failure -> decided.add(failure) ? Supervision.resume() : Supervision.stop());
    var source =
        Source.range(1, 6)
            .<Integer>mapAsync(
                4,
                n ->
                    switch (n) {
                      case 2 -> failAfter(1);
                      case 3 -> CompletableFuture.failedFuture(boom);
                      default -> after(5, failOn(4, n));
                    });
    assertThat(run(source.addAttributes(counting))).containsExactly(1, 5, 6);
    assertThat(decided).containsExactly(boom, boom, boom);
    assertThat(discarded).containsExactlyInAnyOrder(2, 3, 4);
  }

  @Test
  void futuresThatFailTogetherStopTheStreamOnce() {
    CompletableFuture<Integer> shared = failAfter(5);
    assertThat(failureOf(Source.range(1, 99).mapAsync(4, n -> shared))).isSameAs(boom);
    simulation.runUntilIdle();
    assertThat(discarded).containsExactlyInAnyOrder(1, 2, 3, 4);
  }

  @Test
  void aCancelledFutureFailsTheStream() {
    CompletableFuture<Integer> future = new CompletableFuture<>();
    future.cancel(false);
    assertThat(probe(Source.single(1).mapAsync(1, n -> future)).request(1).expectError())
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void aNullResultLeavesItsElementOutButANullFutureFails() {
    var source =
        Source.range(1, 4)
            .<Integer>mapAsync(2, n -> n == 2 ? done(null) : after(1, n == 3 ? null : n));
    assertThat(run(source)).containsExactly(1, 4);
    assertThat(discarded).isEmpty();
    assertThat(failureOf(Source.single(1).mapAsync(1, n -> null)))
        .isInstanceOf(NullPointerException.class)
        .hasMessageContaining("mapAsync");
  }

  @Test
  void aLateResultIsDiscardedAndALateFailureIsLogged() {
    var sink = probe(Source.range(1, 2).mapAsync(2, n -> n == 1 ? after(9, "late") : failAfter(9)));
    sink.request(1).expectNoMessage(ms(1)).cancel();
    simulation.advance(ms(1));
    assertThat(discarded).isEmpty();
    simulation.advance(ms(9));
    assertThat(discarded).containsExactly("late", 2);
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void aPartitionHasOneFutureAtATime() {
    var source =
        Source.from(List.of(1, 3, 5, 2, 4))
            .mapAsyncPartitionedUnordered(3, n -> n % 2, (n, odd) -> after(20 - odd, n));
    assertThat(timeline(source)).isEqualTo("1@19 3@38 2@39 5@57 4@59");
  }

  @Test
  void partitionsKeepUpstreamsOrderAndGoOnAfterAFailure() {
    var source =
        Source.range(1, 7)
            .mapAsyncPartitioned(
                8,
                n -> failOn(6, n) % 2,
                (n, odd) -> n == 3 ? failAfter(5) : n == 5 ? done(n) : after(odd * 20L + 1, n))
            .addAttributes(RESUME);
    assertThat(timeline(source)).isEqualTo("1@21 2@21 4@26 5@26 7@47");
    assertThat(discarded).containsExactly(6, 3);
  }

  @Test
  void aLongQueueOfCompleteFuturesInOnePartitionNeedsNoStack() {
    var source =
        Source.range(1, 20_000)
            .mapAsyncPartitioned(20_000, n -> 0, (n, p) -> n == 1 ? after(1, n) : done(n));
    assertThat(run(source)).isEqualTo(numbers(1, 20_000));
  }

  @Test
  void foldsAndScansOneFutureAtATime() {
    assertThat(timeline(Source.range(1, 3).scanAsync(0, (sum, n) -> after(10, sum + n))))
        .isEqualTo("0@0 1@10 3@20 6@30");
    assertThat(timeline(Source.range(1, 3).foldAsync(0, (sum, n) -> after(10, sum + n))))
        .isEqualTo("6@60");
    assertThat(run(Source.<Integer>empty().foldAsync(5, (sum, n) -> done(n)))).containsExactly(5);
    assertThat(run(Source.<Integer>empty().scanAsync(5, (sum, n) -> done(n)))).containsExactly(5);
  }

  @Test
  void foldingResumesWithItsValueAndRestartsFromZero() {
    Function2<Integer, Integer, CompletionStage<Integer>> add =
        (sum, n) -> n == 3 ? failAfter(1) : done(sum + n);
    var scan = Source.range(1, 4).scanAsync(0, add);
    var fold = Source.range(1, 4).foldAsync(0, add);
    assertThat(run(scan.addAttributes(RESUME))).containsExactly(0, 1, 3, 7);
    assertThat(run(scan.addAttributes(RESTART))).containsExactly(0, 1, 3, 4);
    assertThat(run(fold.addAttributes(RESUME))).containsExactly(7);
    assertThat(run(fold.addAttributes(RESTART))).containsExactly(4);
    assertThat(failureOf(fold)).isSameAs(boom);
    assertThat(discarded).containsExactly(3, 3, 3, 3, 3);
  }

  @Test
  void foldingToNullFails() {
    assertThat(failureOf(Source.single(1).<Integer>foldAsync(0, (sum, n) -> after(1, null))))
        .hasMessageContaining("null to foldAsync");
  }

  @Test
  void aBlockingFunctionIsSupervised() {
    var source = Source.range(1, 50).mapBlocking(4, n -> failOn(50, n)).addAttributes(RESUME);
    assertThat(run(source)).isEqualTo(numbers(1, 49));
    assertThat(discarded).containsExactly(50);
    assertThat(failureOf(Source.single(1).mapBlocking(1, n -> null)))
        .hasMessageContaining("null to mapBlocking");
  }

  @Test
  void nothingIsLost() {
    account((each, source) -> source.mapAsync(4, n -> anyFuture(each, n)));
    account((each, source) -> source.mapAsyncUnordered(4, n -> anyFuture(each, n)));
    account((each, s) -> s.mapAsyncPartitioned(5, n -> n % 3, (n, p) -> anyFuture(each, n)));
    account(
        (each, source) ->
            source.mapAsyncPartitionedUnordered(
                5, n -> unreliably(each, n % 3), (n, p) -> anyFuture(each, n)));
    account((each, source) -> source.mapBlocking(3, n -> unreliably(each, n)));
    account((each, source) -> source.<Object>scanAsync("zero", (last, n) -> anyFuture(each, n)));
  }

  /** Complete or pending, and now and then failed or never made. */
  private CompletionStage<Integer> anyFuture(Accounting accounting, int value) {
    var simulation = accounting.simulation();
    CompletableFuture<Integer> future = new CompletableFuture<>();
    int result = unreliably(accounting, value);
    if (simulation.random().nextBoolean()) {
      future.complete(result);
    } else {
      Duration delay = ms(simulation.random().nextInt(30));
      simulation.materializer().scheduler().scheduleOnce(delay, () -> future.complete(result));
    }
    return future.thenApply(n -> unreliably(accounting, n));
  }

  @Test
  void foldAsyncDiscardsOnlyTheElementWhoseFutureFailsAfterUpstreamHasCompleted() {
    CompletableFuture<Integer> last = new CompletableFuture<>();
    var sink = probe(Source.single(1).foldAsync(0, (sum, n) -> last)).request(1);
    simulation.runUntilIdle();
    last.completeExceptionally(boom);
    assertThat(sink.expectError()).isSameAs(boom);
    assertThat(discarded).containsExactly(1);
  }
}
