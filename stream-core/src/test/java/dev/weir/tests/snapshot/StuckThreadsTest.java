package dev.weir.tests.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.graph.ActorAttributes;
import dev.weir.runtime.Dispatcher;
import dev.weir.snapshot.Diagnosis.Kind;
import dev.weir.snapshot.Snapshot;
import dev.weir.snapshot.StageSnapshot;
import dev.weir.snapshot.StreamSnapshot;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.CallingThreadDispatcher;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Snapshots on real threads, some of which do not come back. */
class StuckThreadsTest {
  private final CountDownLatch entered = new CountDownLatch(1);
  private final CountDownLatch released = new CountDownLatch(1);
  private final Materializer materializer =
      Materializer.builder().dispatcher(Dispatcher.pool("stuck", 1)).build();

  @AfterEach
  void release() {
    released.countDown();
    materializer.shutdown();
    materializer.whenTerminated().toCompletableFuture().join();
  }

  private int block(int element) throws InterruptedException {
    entered.countDown();
    released.await();
    return element;
  }

  /** The thread needs a moment from the latch to its wait, so this looks until it is there. */
  private static Snapshot once(Materializer materializer, String words) {
    Snapshot snapshot;
    do {
      snapshot = materializer.snapshot().toCompletableFuture().join();
    } while (!snapshot.explain().contains(words));
    return snapshot;
  }

  @Test
  void blockingCodeOnTheDefaultPoolIsNamedAndSoAreItsVictims() throws InterruptedException {
    Source.repeat(1).map(this::block).to(Sink.ignore()).named("culprit").run(materializer);
    entered.await();
    Source.repeat(1).to(Sink.ignore()).named("victim").run(materializer);

    Snapshot snapshot = once(materializer, "blocking code on the default pool");

    StreamSnapshot culprit = snapshot.streams().get(0);
    assertThat(culprit.diagnosis().kind()).isEqualTo(Kind.BLOCKED);
    assertThat(culprit.explain())
        .containsPattern("stuck in user code at StuckThreadsTest.java:\\d+, on thread '.*stuck");
    assertThat(culprit.diagnosis().stack())
        .extracting(StackTraceElement::getMethodName)
        .contains("block");
    assertThat(culprit.stages())
        .extracting(StageSnapshot::operator)
        .containsExactly("repeat", "map", "ignore");
    assertThat(snapshot.streams().get(1).explain())
        .contains("'victim' is blocked", "gets no thread");
  }

  @Test
  void blockingOnTheBlockingDispatcherIsNoFaultOfThePool() throws InterruptedException {
    Source.repeat(1)
        .via(
            Flow.of(Integer.class)
                .map(this::block)
                .withAttributes(ActorAttributes.blockingDispatcher()))
        .runWith(Sink.ignore(), materializer);
    entered.await();

    assertThat(once(materializer, "StuckThreadsTest.block").explain())
        .contains("stuck in user code")
        .doesNotContain("default pool");
  }

  @Test
  void anEndlessLoopIsStuckButNotBlocking() throws InterruptedException {
    Source.single(1)
        .runWith(
            Sink.foreach(
                x -> {
                  entered.countDown();
                  while (released.getCount() > 0) {
                    Thread.onSpinWait();
                  }
                }),
            materializer);
    entered.await();

    assertThat(once(materializer, "stuck in user code").explain()).doesNotContain("default pool");
  }

  @Test
  void anIslandThatHoldsAnotherThreadsGateDoesNotHangTheSnapshot() throws InterruptedException {
    try (Materializer calling =
        Materializer.builder().dispatcher(CallingThreadDispatcher.instance()).build()) {
      Thread runner =
          new Thread(() -> Source.single(1).map(this::block).runWith(Sink.ignore(), calling));
      runner.start();
      entered.await();

      assertThat(once(calling, "stuck in user code").streams()).hasSize(1);
      released.countDown();
      runner.join();
    }
  }

  @Test
  void snapshotsFromTwoThreadsLoseNoElementAndFindNoDeadlockInABusyLoop() {
    try (Materializer pool = Materializer.create()) {
      Flow<Integer, Integer, NotUsed> back =
          Flow.of(Integer.class).prepend(Source.single(0)).async();
      CompletableFuture<Integer> sum =
          Source.repeat(1)
              .via(Loops.zipping(back))
              .take(20_000)
              .runWith(Sink.<Integer>last(), pool)
              .toCompletableFuture();
      Runnable look =
          () -> {
            while (!sum.isDone()) {
              assertThat(pool.snapshot().toCompletableFuture().join().explain())
                  .doesNotContain("deadlock");
            }
          };
      CompletableFuture<Void> other =
          CompletableFuture.runAsync(look, task -> new Thread(task).start());
      look.run();
      other.join();

      assertThat(sum.join()).isEqualTo(20_000);
    }
  }
}
