package dev.weir.tests.restart;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.restart.CallFlow;
import dev.weir.stage.Materializer;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.CapturedLog;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Blocking calls of a {@link CallFlow}, on real threads. */
@Timeout(120)
class BlockedCallsTest {
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @AutoClose private final Materializer materializer = Materializer.create();

  private final CountDownLatch blocked = new CountDownLatch(1);
  private final CountDownLatch interrupted = new CountDownLatch(1);

  private int blockOnce(int n) throws InterruptedException {
    if (blocked.getCount() > 0) {
      blocked.countDown();
      try {
        new CountDownLatch(1).await();
      } finally {
        interrupted.countDown();
      }
    }
    return n;
  }

  private static CallFlow<Integer, Integer> impatient(CallFlow<Integer, Integer> calls) {
    return calls
        .withTimeout(ofMillis(20))
        .withMaxAttempts(Integer.MAX_VALUE)
        .withBackoff(ofMillis(1), ofMillis(1), 0);
  }

  @Test
  void aCallThatTimesOutIsInterruptedAndMadeAgain() throws InterruptedException {
    CallFlow<Integer, Integer> calls = impatient(CallFlow.blocking(this::blockOnce));
    assertThat(Source.single(1).via(calls.toFlow()).toList(materializer)).containsExactly(1);
    interrupted.await();
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void theEndOfTheStreamInterruptsACall() throws InterruptedException {
    CallFlow<Integer, Integer> calls = CallFlow.blocking(this::blockOnce);
    Source.single(1).via(calls.toFlow()).to(Sink.ignore()).run(materializer);
    blocked.await();
    materializer.close();
    materializer.whenTerminated().toCompletableFuture().join();
    assertThat(interrupted.getCount()).isZero();
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void callsThatIgnoreTheirInterruptDoNotPileUp() {
    CompletableFuture<Integer> answer = new CompletableFuture<>();
    AtomicInteger stuck = new AtomicInteger();
    CallFlow<Integer, Integer> calls =
        impatient(CallFlow.blocking(n -> stuck.incrementAndGet() > 0 ? answer.join() : n));
    CompletionStage<List<Integer>> results =
        Source.range(1, 64)
            .via(calls.withParallelism(64).toFlow())
            .runWith(Sink.<Integer>seq(), materializer);
    while (!explain().contains("ignore their interrupt")) {
      assertThat(results).isNotDone();
    }
    assertThat(stuck.get()).isLessThan(256 + 64);
    answer.complete(0);
    assertThat(results.toCompletableFuture().join()).hasSize(64);
  }

  private String explain() {
    return materializer.snapshot().toCompletableFuture().join().explain();
  }
}
