package dev.weir.tests.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.OverflowStrategy;
import dev.weir.SinkQueueWithCancel;
import dev.weir.SourceQueueWithComplete;
import dev.weir.snapshot.Diagnosis;
import dev.weir.snapshot.Snapshot;
import dev.weir.stage.Materializer;
import dev.weir.stream.AsPublisher;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.CallingThreadDispatcher;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.reactivestreams.Publisher;

/** Waits that leave a stream: for a call, a queue, a publisher or another stream's result. */
class StuckCallsTest extends StreamTest {
  private Snapshot snapshot() {
    simulation.runUntilIdle();
    return await(materializer.snapshot());
  }

  private List<Diagnosis.Kind> kinds() {
    return snapshot().streams().stream().map(stream -> stream.diagnosis().kind()).toList();
  }

  @Test
  void itGivesTheAgeOfTheOldestPendingCall() {
    List<CompletableFuture<Integer>> futures =
        List.of(new CompletableFuture<>(), new CompletableFuture<>());
    var queue =
        Source.<Integer>queue(2)
            .mapAsyncUnordered(2, futures::get)
            .to(Sink.ignore())
            .run(materializer);
    queue.offer(0);
    simulation.advance(Duration.ofSeconds(30));
    queue.offer(1);
    simulation.advance(Duration.ofSeconds(12));

    assertThat(snapshot().explain())
        .contains("2 pending futures", "Its oldest call began 42 s ago.");
    futures.get(0).complete(0);
    assertThat(snapshot().explain()).contains("Its oldest call began 12 s ago.");
  }

  @Test
  void itGivesTheStackOfABlockingCall() throws Exception {
    CountDownLatch entered = new CountDownLatch(1);
    Semaphore answer = new Semaphore(0);
    try (Materializer real =
        Materializer.builder().dispatcher(CallingThreadDispatcher.instance()).build()) {
      Source.single(1)
          .mapBlocking(1, n -> callTheDatabase(entered, answer))
          .runWith(Sink.ignore(), real);
      entered.await();
      Snapshot snapshot = real.snapshot().toCompletableFuture().join();
      answer.release();

      assertThat(snapshot.explain()).contains("Its oldest call began", "callTheDatabase");
      assertThat(snapshot.streams().get(0).diagnosis().stack())
          .anyMatch(frame -> frame.getMethodName().equals("callTheDatabase"));
    }
  }

  private static int callTheDatabase(CountDownLatch entered, Semaphore answer)
      throws InterruptedException {
    entered.countDown();
    answer.acquire();
    return 1;
  }

  @Test
  void itFollowsADeadlockThroughAQueue() {
    AtomicReference<SourceQueueWithComplete<Integer>> queue = new AtomicReference<>();
    queue.set(
        Source.<Integer>queue(2, OverflowStrategy.backpressure())
            .mapConcat(n -> List.of(n, n))
            .mapAsync(1, n -> queue.get().offer(n).thenApply(answer -> n))
            .to(Sink.ignore())
            .run(materializer));
    queue.get().offer(1);

    assertThat(kinds()).containsExactly(Diagnosis.Kind.DEADLOCKED);
    assertThat(snapshot().explain())
        .containsPattern("mapAsync.* waits for a pending future from queue");
  }

  @Test
  void itFollowsADeadlockThroughAPublisher() {
    var ends =
        Source.<Integer>asSubscriber()
            .prepend(Source.single(1))
            .mapConcat(n -> List.of(n, n))
            .toMat(Sink.asPublisher(AsPublisher.WITHOUT_FANOUT), Keep.both())
            .run(materializer);
    ends.second().subscribe(ends.first());

    assertThat(kinds()).containsExactly(Diagnosis.Kind.DEADLOCKED);
  }

  @Test
  void itFollowsAWaitIntoAnotherStreamWithoutCallingItADeadlock() {
    Publisher<Integer> idle =
        Source.<Integer>never()
            .named("origin")
            .runWith(Sink.asPublisher(AsPublisher.WITH_FANOUT), materializer);
    SinkQueueWithCancel<Integer> pulls =
        Source.fromPublisher(idle).runWith(Sink.queue(), materializer);
    CompletionStage<?> first =
        Source.single(1).mapAsync(1, n -> pulls.pull()).runWith(Sink.head(), materializer);
    Source.completionStage(first).runWith(Sink.ignore(), materializer);

    assertThat(kinds()).hasSize(4).containsOnly(Diagnosis.Kind.IDLE);
    assertThat(snapshot().streams().get(3).explain())
        .containsPattern("never in 'origin'.* has nothing to give");
  }

  @Test
  void aFutureThatMayComeFromOutsideIsNoDeadlock() {
    AtomicReference<SourceQueueWithComplete<Integer>> queue = new AtomicReference<>();
    queue.set(
        Source.<Integer>queue(2, OverflowStrategy.backpressure())
            .mapAsync(
                1,
                n -> queue.get().offer(n).thenCompose(answer -> new CompletableFuture<Integer>()))
            .to(Sink.ignore())
            .run(materializer));
    queue.get().offer(1);

    assertThat(kinds()).containsExactly(Diagnosis.Kind.WAITING);
  }
}
