package dev.weir.tests.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.graph.Attributes;
import dev.weir.runtime.Dispatcher;
import dev.weir.stage.Materializer;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** What a simulation cannot show: futures that other threads complete, and calls that block. */
class RealThreadsTest {
  private static <T> T await(CompletionStage<T> future) throws Exception {
    return future.toCompletableFuture().get(2, TimeUnit.MINUTES);
  }

  @Test
  void noResultFromAPoolIsStrandedOrReordered() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(3);
    try {
      var last =
          Source.range(1, 50_000)
              .mapAsync(8, n -> CompletableFuture.supplyAsync(() -> n, pool))
              .runWith(Sink.<Integer, Integer>fold(0, (before, n) -> n == before + 1 ? n : -1));
      assertThat(await(last)).isEqualTo(50_000);
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void blockingCallsRunSideBySide() throws Exception {
    CountDownLatch all = new CountDownLatch(16);
    var met =
        Source.range(1, 16)
            .mapBlocking(
                16,
                n -> {
                  all.countDown();
                  return all.await(1, TimeUnit.MINUTES);
                })
            .runWith(Sink.<Boolean>seq());
    assertThat(await(met)).hasSize(16).containsOnly(true);
  }

  @Test
  void aRefusedBlockingCallFailsTheStream() {
    ExecutorService closed = Executors.newSingleThreadExecutor();
    closed.shutdown();
    Queue<Integer> discarded = new ConcurrentLinkedQueue<>();
    try (Materializer materializer =
        Materializer.builder()
            .blockingDispatcher(Dispatcher.fromExecutor(closed))
            .attributes(Attributes.onDiscard(Integer.class, discarded::add))
            .build()) {
      var result = Source.single(1).mapBlocking(1, n -> n).runWith(Sink.ignore(), materializer);
      assertThatThrownBy(() -> await(result)).hasCauseInstanceOf(RejectedExecutionException.class);
      assertThat(discarded).containsExactly(1);
    }
  }
}
