package dev.weir.tests.sources;

import dev.weir.graph.Attributes;
import dev.weir.stage.Materializer;
import dev.weir.testkit.StreamTestKit;
import java.time.Duration;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShareThreadsTest {
  private static final int CONSUMERS = Integer.getInteger("weir.runs", 300);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 6})
  void consumersThatComeAndGoOnThreads(int threads) throws Exception {
    Queue<Object> discarded = new ConcurrentLinkedQueue<>();
    ShareChurn churn = new ShareChurn();
    try (Materializer materializer =
        Materializer.builder()
            .attributes(Attributes.onDiscard(Object.class, discarded::add))
            .build()) {
      var all =
          IntStream.range(0, threads)
              .mapToObj(
                  seed ->
                      CompletableFuture.runAsync(
                          () -> consume(churn, new Random(seed), materializer),
                          task -> new Thread(task).start()))
              .toArray(CompletableFuture<?>[]::new);
      CompletableFuture.allOf(all).get(2, TimeUnit.MINUTES);
      StreamTestKit.assertAllStagesStopped(materializer, Duration.ofMinutes(1));
    }
    churn.check(discarded);
  }

  private static void consume(ShareChurn churn, Random random, Materializer materializer) {
    for (int i = 0; i < CONSUMERS; i++) {
      churn.consume(random, materializer).join();
    }
  }
}
