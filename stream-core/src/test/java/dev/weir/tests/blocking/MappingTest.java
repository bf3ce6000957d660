package dev.weir.tests.blocking;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Pair;
import dev.weir.graph.ActorAttributes;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class MappingTest extends StreamTest {
  private final List<CompletableFuture<Integer>> futures = new ArrayList<>();

  @Test
  void mapOrElseReplacesOrLeavesOut() {
    List<Exception> failures = new ArrayList<>();
    Source<Integer, ?> parsed =
        Source.items("1", "two", "", "null", "5")
            .mapOrElse(
                text -> text.equals("null") ? null : Integer.valueOf(text),
                (text, failure) -> {
                  failures.add(failure);
                  return text.isEmpty() ? Optional.empty() : Optional.of(-text.length());
                });
    assertThat(run(parsed)).containsExactly(1, -3, -4, 5);
    assertThat(failures).hasSize(3).last().isInstanceOf(NullPointerException.class);
    assertThat(discarded).isEmpty();
  }

  @Test
  void mapOrElseSeesNoFailureOfItsNeighbours() {
    Source<Integer, ?> numbers = Source.range(1, 3);
    assertThat(
            failureOf(numbers.map(n -> failOn(2, n)).mapOrElse(n -> n, (n, e) -> Optional.of(0))))
        .isSameAs(boom);
    assertThat(
            failureOf(numbers.mapOrElse(n -> n, (n, e) -> Optional.of(0)).map(n -> failOn(2, n))))
        .isSameAs(boom);
  }

  @Test
  void mapParallelKeepsTheOrder() {
    explore(
        20,
        unused ->
            assertThat(run(Source.range(0, 2_999).mapParallel(3, n -> n + 1)))
                .isEqualTo(numbers(1, 3_000)));
  }

  @Test
  void mapParallelReadsABoundedNumberAhead() {
    List<Integer> read = new ArrayList<>();
    probe(Source.iterate(1, n -> n + 1).filter(read::add).mapParallel(2, n -> n)).request(1);
    simulation.runUntilIdle();
    assertThat(read).hasSizeBetween(4, 2 * 512 + 1);
  }

  @Test
  void aFailureKeepsItsPlaceInMapParallel() {
    explore(
        20,
        unused -> {
          for (Source<Integer, ?> source :
              List.of(
                  Source.range(1, 50).mapParallel(4, n -> failOn(4, n)),
                  Source.range(1, 50).map(n -> failOn(4, n)).mapParallel(4, n -> n))) {
            TestSink.Probe<Integer> sink = probe(source);
            sink.request(3).expectNext(1).expectNext(2).expectNext(3);
            assertThat(sink.expectError()).isSameAs(boom);
          }
        });
  }

  @Test
  void mapParallelResumes() {
    assertThat(run(Source.range(1, 4).mapParallel(2, n -> failOn(2, n)).addAttributes(RESUME)))
        .containsExactly(1, 3, 4);
    assertThat(discarded).containsExactly(2);
  }

  @Test
  void nothingIsLost() {
    Accounting.check(mode, 200, a -> a.source().mapParallel(3, n -> failOn(20, n)));
    Accounting.check(mode, 100, a -> a.source().mapBlockingUnordered(3, n -> failOn(20, n)));
  }

  @Test
  void foreachBlockingWithOneCallAtATimeKeepsTheOrder() {
    List<Integer> seen = new ArrayList<>();
    await(Source.range(1, 100).runWith(Sink.foreachBlocking(1, seen::add), materializer));
    assertThat(seen).isEqualTo(numbers(1, 100));
  }

  private CompletableFuture<Integer> pending() {
    futures.add(new CompletableFuture<>());
    return futures.get(futures.size() - 1);
  }

  private List<Source<Integer, ?>> waitingForFutures() {
    Source<Integer, ?> numbers = Source.range(1, 9);
    return List.of(
        numbers.mapAsync(2, n -> pending()),
        numbers.mapAsyncUnordered(2, n -> pending()),
        numbers.mapAsyncPartitioned(2, n -> n, (n, key) -> pending()),
        numbers.mapAsyncPartitionedUnordered(2, n -> n, (n, key) -> pending()),
        numbers.foldAsync(0, (sum, n) -> pending()),
        numbers.scanAsync(0, (sum, n) -> pending()),
        Source.lazyCompletionStage(this::pending),
        Source.<Integer, Integer>unfoldAsync(
            0,
            state -> {
              CompletableFuture<Optional<Pair<Integer, Integer>>> next = new CompletableFuture<>();
              CompletableFuture<Integer> witness = pending();
              var unused = next.whenComplete((value, failure) -> witness.cancel(false));
              return next;
            }));
  }

  private void endEach(Function<Source<Integer, ?>, Source<Integer, ?>> change, boolean cancelled) {
    for (Source<Integer, ?> source : waitingForFutures()) {
      futures.clear();
      run(change.apply(source).takeWithin(Duration.ofSeconds(1)));
      simulation.runUntilIdle();
      assertThat(futures).isNotEmpty().allMatch(future -> future.isCancelled() == cancelled);
    }
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void theAttributeCancelsTheFuturesOfEachOperator() {
    endEach(source -> source.addAttributes(ActorAttributes.cancelCallsOnEnd()), true);
    assertThat(discarded).containsExactlyInAnyOrder(1, 2, 1, 2, 1, 2, 1, 2, 1, 1);
  }

  @Test
  void withoutTheAttributeNoFutureIsCancelled() {
    endEach(source -> source, false);
  }
}
