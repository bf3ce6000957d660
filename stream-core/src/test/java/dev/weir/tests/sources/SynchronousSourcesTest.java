package dev.weir.tests.sources;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.AbruptTerminationException;
import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.Pair;
import dev.weir.stage.Materializer;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

final class SynchronousSourcesTest extends StreamTest {
  private static final Duration A_WHILE = Duration.ofSeconds(1);

  private final AtomicInteger calls = new AtomicInteger();

  /** Gives 1 to 4, but throws in place of the first 3 that any of its kind would give. */
  private Iterator<Integer> flaky() {
    return new Iterator<>() {
      private int last;

      @Override
      public boolean hasNext() {
        return last < 4;
      }

      @Override
      public Integer next() {
        if (++last == 3 && calls.getAndIncrement() == 0) {
          throw boom;
        }
        return last;
      }
    };
  }

  private static Optional<Pair<Integer, Integer>> upTo(int last, int n) {
    return n > last ? Optional.empty() : Optional.of(Pair.create(n + 1, n));
  }

  @Test
  void finiteSourcesGiveTheSameInEachRunAndOnlyOnDemand() {
    List<Source<Integer, NotUsed>> sources =
        List.of(
            Source.from(numbers(1, 3)),
            Source.range(1, 3),
            Source.items(1, 2, 3),
            Source.fromArray(new Integer[] {1, 2, 3}),
            Source.fromArray(new int[] {1, 2, 3}),
            Source.fromArray(new long[] {1, 2, 3}).map(Long::intValue),
            Source.fromArray(new double[] {1, 2, 3}).map(Double::intValue),
            Source.fromIterator(() -> numbers(1, 3).iterator()),
            Source.fromJavaStream(() -> IntStream.rangeClosed(1, 3)),
            Source.fromJavaStream(() -> Stream.of(1, 2, 3)),
            Source.iterate(1, n -> n <= 3, n -> n + 1),
            Source.unfold(1, n -> upTo(3, n)),
            Source.unfoldAsync(1, n -> completedFuture(upTo(3, n))));
    for (Source<Integer, NotUsed> source : sources) {
      assertThat(run(source)).containsExactly(1, 2, 3);
      probe(source)
          .requestNext(1)
          .expectNoMessage(A_WHILE)
          .request(3)
          .expectNext(2, 3)
          .expectComplete();
    }
  }

  @Test
  void completionNeedsNoDemandWhereTheEndIsKnown() {
    for (Source<Integer, NotUsed> none :
        List.<Source<Integer, NotUsed>>of(
            Source.empty(),
            Source.empty(Integer.class),
            Source.from(List.of()),
            Source.range(1, 0),
            Source.items(),
            Source.fromArray(new int[0]),
            Source.fromOption(Optional.empty()))) {
      probe(none).expectComplete();
    }
    for (Source<Integer, NotUsed> one :
        List.<Source<Integer, NotUsed>>of(
            Source.single(1),
            Source.from(List.of(1)),
            Source.range(1, 1),
            Source.fromIterator(() -> List.of(1).iterator()),
            Source.fromOption(Optional.of(1)))) {
      probe(one).expectNoMessage(A_WHILE).requestNext(1).expectComplete();
    }
  }

  @Test
  void failedFailsAtOnceAndNeverNeverEnds() {
    probe(Source.failed(boom)).expectError(boom);
    probe(Source.never()).request(1).expectNoMessage(Duration.ofDays(1)).cancel();
    StreamTestKit.assertAllStagesStopped(materializer);
  }

  @Test
  void rangeStepsBothWaysAndDoesNotWrapAround() {
    int max = Integer.MAX_VALUE;
    int min = Integer.MIN_VALUE;
    assertThat(run(Source.range(1, 8, 3))).containsExactly(1, 4, 7);
    assertThat(run(Source.range(3, -3, -3))).containsExactly(3, 0, -3);
    assertThat(run(Source.range(max - 1, max))).containsExactly(max - 1, max);
    assertThat(run(Source.range(min + 1, min, -2))).containsExactly(min + 1);
  }

  @Test
  void endlessSourcesGoOnAndStillLetAShutdownIn() {
    assertThat(run(Source.repeat(1).take(3))).containsExactly(1, 1, 1);
    assertThat(run(Source.cycle(() -> numbers(1, 2).iterator()).take(5)))
        .containsExactly(1, 2, 1, 2, 1);
    for (Source<Integer, NotUsed> endless :
        List.<Source<Integer, NotUsed>>of(
            Source.repeat(1),
            Source.cycle(() -> numbers(1, 2).iterator()),
            Source.iterate(1, n -> n),
            Source.fromJavaStream(() -> Stream.generate(() -> 1)),
            Source.fromIterator(() -> Stream.generate(() -> 1).iterator()),
            Source.unfold(1, n -> upTo(1, 1)),
            Source.unfoldAsync(1, n -> completedFuture(upTo(1, 1))))) {
      Materializer own = mode.configure(simulation.materializerBuilder()).build();
      assertThat(failureOf(endless.runForeach(element -> own.shutdown(), own)))
          .isInstanceOf(AbruptTerminationException.class);
    }
  }

  @Test
  void iterateComputesNothingAhead() {
    assertThat(run(Source.iterate(0, n -> calls.incrementAndGet()).take(3)))
        .containsExactly(0, 1, 2);
    assertThat(calls).hasValue(2);
  }

  @Test
  void unfoldsStateMayBeNull() {
    assertThat(run(Source.<Integer, Integer>unfold(null, n -> upTo(2, n == null ? 1 : n))))
        .containsExactly(1, 2);
  }

  @Test
  void supervisionAppliesToAnIterator() {
    Source<Integer, NotUsed> source = Source.fromIterator(this::flaky);
    assertThat(failureOf(source)).isSameAs(boom);
    calls.set(0);
    assertThat(run(source.addAttributes(RESUME))).containsExactly(1, 2, 4);
    calls.set(0);
    assertThat(run(source.addAttributes(RESTART))).containsExactly(1, 2, 1, 2, 3, 4);
    Source<Integer, NotUsed> cycle = Source.cycle(this::flaky).take(5);
    calls.set(0);
    assertThat(run(cycle.addAttributes(RESUME))).containsExactly(1, 2, 4, 1, 2);
    calls.set(0);
    assertThat(run(cycle.addAttributes(RESTART))).containsExactly(1, 2, 1, 2, 3);
  }

  @Test
  void whatCannotGoOnFailsEvenUnderResume() {
    List<Source<Integer, NotUsed>> sources =
        List.of(
            Source.fromIterator(() -> List.of(failOn(1, 1)).iterator()),
            Source.cycle(() -> List.of(failOn(1, 1)).iterator()),
            Source.iterate(1, n -> failOn(2, n) + 1),
            Source.fromJavaStream(() -> Stream.of(1, 2).map(n -> failOn(2, n))),
            Source.unfold(1, n -> upTo(3, failOn(2, n))),
            Source.unfoldAsync(1, n -> completedFuture(n).thenApply(m -> upTo(3, failOn(2, m)))));
    assertThat(sources)
        .allSatisfy(source -> assertThat(failureOf(source.addAttributes(RESUME))).isSameAs(boom));
    assertThat(failureOf(Source.cycle(Collections::emptyIterator).addAttributes(RESUME)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("empty iterator");
  }

  @Test
  void aNullElementFailsTheStreamAndNamesThePlace() {
    List<Source<Integer, NotUsed>> sources =
        List.of(
            Source.fromArray(new Integer[] {1, null}),
            Source.cycle(() -> Collections.<Integer>singleton(null).iterator()),
            Source.iterate(1, n -> null),
            Source.fromJavaStream(() -> Stream.of(1, null)),
            Source.<Integer, Integer>unfold(1, n -> Optional.of(Pair.create(n, null))));
    assertThat(sources)
        .allSatisfy(
            source ->
                assertThat(failureOf(source))
                    .isInstanceOf(NullPointerException.class)
                    .hasMessageContaining("SynchronousSourcesTest.java"));
  }

  @Test
  void unfoldAsyncWaitsForEachFutureAndDiscardsALateElement() {
    List<CompletableFuture<Optional<Pair<Integer, Integer>>>> futures = new ArrayList<>();
    TestSink.Probe<Integer> sink =
        probe(
            Source.<Integer, Integer>unfoldAsync(
                1,
                n -> {
                  futures.add(new CompletableFuture<>());
                  return futures.get(n - 1);
                }));
    sink.request(5).expectNoMessage(A_WHILE);
    assertThat(futures).hasSize(1);
    futures.get(0).complete(upTo(9, 1));
    sink.expectNext(1).expectNoMessage(A_WHILE).cancel();
    simulation.runUntilIdle();
    futures.get(1).complete(upTo(9, 2));
    assertThat(discarded).containsExactly(2);
  }

  @Test
  void badArgumentsAreRefusedByName() {
    OverflowStrategy strategy = OverflowStrategy.fail();
    Map<String, Runnable> mistakes =
        Map.of(
            "step must not be 0", () -> Source.range(1, 2, 0),
            "items must not be null", () -> Source.items(1, null),
            "seed must not be null", () -> Source.iterate(null, n -> n),
            "interval must be positive", () -> Source.tick(A_WHILE, Duration.ZERO, 1),
            "initialDelay must not be negative", () -> Source.tick(A_WHILE.negated(), A_WHILE, 1),
            "bufferSize must be positive", () -> Source.queue(0),
            "bufferSize must not be negative", () -> Source.queue(-1, strategy),
            "maxConcurrentOffers must be positive", () -> Source.queue(1, strategy, 0),
            "publisher must not be null", () -> Source.fromFlowPublisher(null),
            "create must not be null", () -> Source.lazySource(null));
    mistakes.forEach(
        (message, mistake) -> assertThatThrownBy(mistake::run).hasMessageContaining(message));
  }
}
