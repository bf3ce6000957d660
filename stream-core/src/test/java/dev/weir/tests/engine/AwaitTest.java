package dev.weir.tests.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.AbruptTerminationException;
import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.runtime.Dispatcher;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

/** On real threads, but for the last tests. */
class AwaitTest {
  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();

  private <T> T noteThread(T element) {
    threads.add(Thread.currentThread());
    return element;
  }

  @Test
  void theCallerTakesEveryTurn() {
    Source<Integer, NotUsed> source =
        Source.range(1, 200_000)
            .map(this::noteThread)
            .groupedWithin(1_000_000, Duration.ofMillis(1))
            .mapAsync(2, group -> CompletableFuture.supplyAsync(group::size))
            .initialDelay(Duration.ofMillis(1))
            .map(this::noteThread);
    assertThat(source.await(Sink.<Integer, Integer>fold(0, Integer::sum))).isEqualTo(200_000);
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @Test
  void asyncPartsKeepTheirThreads() {
    assertThat(Source.range(1, 1_000).map(this::noteThread).async().toList()).hasSize(1_000);
    assertThat(threads).doesNotContain(Thread.currentThread());
    assertThat(Source.range(1, 3).await(Sink.<Integer>seq().async())).containsExactly(1, 2, 3);
  }

  @Test
  void aFailureIsWrappedOnlyIfItIsChecked() {
    for (Throwable unchecked :
        List.of(
            new IllegalStateException(),
            new AssertionError(),
            new java.util.concurrent.CancellationException())) {
      assertThatThrownBy(() -> Source.failed(unchecked).toList()).isSameAs(unchecked);
      assertThatThrownBy(() -> Source.failed(unchecked).async().toList()).isSameAs(unchecked);
    }
    IOException checked = new IOException();
    assertThatThrownBy(() -> Source.failed(checked).toList())
        .isInstanceOf(CompletionException.class)
        .cause()
        .isSameAs(checked);
  }

  @Test
  void anInterruptStopsAStreamThatRunsOrWaits() throws Exception {
    for (Source<Integer, NotUsed> rest : List.of(Source.repeat(1), Source.<Integer>never())) {
      for (boolean async : List.of(false, true)) {
        Thread caller = Thread.currentThread();
        CountDownLatch cancelled = new CountDownLatch(1);
        Source<Integer, NotUsed> source =
            Source.single(0)
                .concat(rest)
                .doOnFirst(first -> caller.interrupt())
                .doOnCancel((cause, normal) -> cancelled.countDown());
        assertThatThrownBy(() -> (async ? source.async() : source).await(Sink.ignore()))
            .isInstanceOf(CompletionException.class)
            .hasCauseInstanceOf(InterruptedException.class);
        assertThat(Thread.interrupted()).isTrue();
        cancelled.await();
      }
    }
  }

  @Test
  void itIsSafeInsideAStreamThatHasTheOnlyThread() {
    try (Materializer single =
        Materializer.builder().dispatcher(Dispatcher.pool("single", 1)).build()) {
      var sizes =
          Source.range(1, 3)
              .map(
                  n ->
                      Source.range(1, n)
                          .async()
                          .flatMapConcat(m -> Source.single(m).async())
                          .delay(Duration.ofMillis(1), OverflowStrategy.backpressure())
                          .toList(single)
                          .size())
              .runWith(Sink.seq(), single);
      assertThat(sizes.toCompletableFuture().join()).containsExactly(1, 2, 3);
    }
  }

  @Test
  void whatStillRunsAfterTheResultGoesOn() {
    CompletableFuture<Integer> late = new CompletableFuture<>();
    CompletableFuture<Integer> seen = new CompletableFuture<>();
    Sink<Integer, ?> side =
        Flow.<Integer>create().mapAsync(1, n -> late).to(Sink.foreach(seen::complete));
    assertThat(Source.single(1).alsoTo(side).toList()).containsExactly(1);
    late.complete(7);
    assertThat(seen.join()).isEqualTo(7);
  }

  @Test
  void aShutdownEndsTheWait() {
    Materializer materializer = Materializer.create();
    assertThatThrownBy(
            () ->
                Source.single(1)
                    .concat(Source.<Integer>never())
                    .doOnFirst(first -> materializer.shutdown())
                    .toList(materializer))
        .isInstanceOf(AbruptTerminationException.class);
  }

  @Test
  void inASimulationItMovesTheClockEvenFromInsideAStream() {
    Simulation.explore(
        20,
        simulation -> {
          Materializer simulated = simulation.materializer();
          Source<Integer, NotUsed> slow = Source.range(1, 2).initialDelay(Duration.ofHours(1));
          assertThat(slow.map(n -> slow.async().toList(simulated).size() + n).toList(simulated))
              .containsExactly(3, 4);
          assertThat(simulation.elapsed()).isEqualTo(Duration.ofHours(3));
        });
  }

  @Test
  void inASimulationAStuckStreamIsExplained() {
    try (Simulation simulation = Simulation.create(1)) {
      assertThatThrownBy(() -> Source.never().toList(simulation.materializer()))
          .isInstanceOf(AssertionError.class)
          .hasMessageContaining("never");
    }
  }
}
