package dev.weir.tests.hubs;

import dev.weir.hubs.BroadcastHub.SlowConsumerPolicy;
import dev.weir.stage.Materializer;
import dev.weir.testkit.StreamTestKit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicHubThreadsTest {
  private static final int MESSAGES = Integer.getInteger("weir.runs", 3_000);

  @ParameterizedTest
  @CsvSource({"BACKPRESSURE, 1", "BACKPRESSURE, 256", "DROP_OLDEST, 8", "FAIL, 2000"})
  void threadsAndStreamsPublishWhileSubscribersComeAndGo(SlowConsumerPolicy policy, int bufferSize)
      throws Exception {
    try (Materializer materializer = Materializer.create()) {
      TopicChurn churn = new TopicChurn(policy, bufferSize, materializer);
      List<CompletableFuture<?>> senders = new ArrayList<>();
      for (int i = 0; i < 3; i++) {
        int sender = i;
        senders.add(churn.stream(10 + sender, MESSAGES));
        senders.add(
            CompletableFuture.runAsync(
                () -> publish(churn, sender), task -> new Thread(task).start()));
      }
      for (CompletableFuture<?> sender : senders) {
        sender.get(2, TimeUnit.MINUTES);
      }
      churn.topic.complete();
      StreamTestKit.assertAllStagesStopped(materializer, Duration.ofMinutes(1));
      churn.check();
    }
  }

  private static void publish(TopicChurn churn, int sender) {
    Random random = new Random(sender);
    for (int number = 0; number < MESSAGES; number++) {
      while (!churn.publish(sender, number)) {
        LockSupport.parkNanos(10_000);
      }
      if (number % 100 == 0) {
        churn.visit(random);
      }
    }
  }
}
