package dev.weir.tests.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.runtime.Dispatcher;
import dev.weir.runtime.Scheduler;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.CapturedLog;
import dev.weir.tests.support.ChildJvm;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Blocking code makes a pool slow, but does not stop it. */
class BlockedPoolTest {
  private static final int NESTED_STREAMS = 40;

  @RegisterExtension final CapturedLog log = new CapturedLog();

  private static <T> T join(CompletionStage<T> future) {
    return future.toCompletableFuture().copy().orTimeout(2, TimeUnit.MINUTES).join();
  }

  /** Each stream blocks its thread until another stream has run. */
  private static long joinInsideStreams(Materializer materializer) {
    List<CompletionStage<Long>> runs = new ArrayList<>();
    for (int i = 0; i < NESTED_STREAMS; i++) {
      runs.add(
          Source.range(1, 20)
              .map(
                  n ->
                      Source.single(n)
                          .runWith(Sink.head(), materializer)
                          .toCompletableFuture()
                          .join())
              .runWith(Sink.count(), materializer));
    }
    return runs.stream().mapToLong(BlockedPoolTest::join).sum();
  }

  /** The shared pool grows and logs once in a JVM. */
  static final class OnTheSharedPool {
    private static final Logger LOGGER = Logger.getLogger("dev.weir");

    public static void main(String[] arguments) throws Exception {
      List<String> lines = new CopyOnWriteArrayList<>();
      CountDownLatch logged = new CountDownLatch(1);
      LOGGER.setFilter(
          record -> {
            lines.add(record.getMessage());
            logged.countDown();
            return false;
          });
      CountDownLatch all = new CountDownLatch(NESTED_STREAMS);
      List<CompletionStage<?>> callbacks = new ArrayList<>();
      for (int i = 0; i < NESTED_STREAMS; i++) {
        var run = Source.<Integer>maybe().toMat(Sink.ignore(), Keep.both()).run();
        callbacks.add(run.second().thenRun(() -> meet(all)));
        run.first().complete(Optional.empty());
      }
      callbacks.forEach(BlockedPoolTest::join);
      long elements = joinInsideStreams(Materializer.shared());
      logged.await();
      System.out.println(elements + " elements, " + lines.size() + " line: " + lines.get(0));
    }

    private static void meet(CountDownLatch all) {
      all.countDown();
      try {
        all.await();
      } catch (InterruptedException interrupt) {
        throw new IllegalStateException(interrupt);
      }
    }
  }

  @Test
  void theSharedPoolGrowsAndSaysOnceWhereItBlocks() throws Exception {
    assertThat(ChildJvm.run(OnTheSharedPool.class, List.of("-XX:ActiveProcessorCount=2")))
        .startsWith("800 elements, 1 line: Every thread of the pool 'weir' is blocked")
        .contains("OnTheSharedPool.meet");
  }

  @Test
  void aPoolOfItsOwnGrowsForStreamsThatWaitForStreams() throws Exception {
    try (Materializer materializer =
        Materializer.builder().dispatcher(Dispatcher.pool("own", 1)).build()) {
      assertThat(joinInsideStreams(materializer)).isEqualTo(20L * NESTED_STREAMS);
    }
    while (log.messages().isEmpty()) {
      Thread.sleep(5);
    }
    assertThat(log.messages()).singleElement().asString().contains("'own'");
  }

  @Test
  void aPoolOfItsOwnGrowsForAnAwaitThatNeedsIt() throws Exception {
    try (Materializer materializer =
        Materializer.builder().dispatcher(Dispatcher.pool("own", 1)).build()) {
      Source<Long, ?> awaiting =
          Source.single(3)
              .map(n -> Source.range(1, n).runWith(Sink.count(), materializer))
              .mapConcat(other -> Source.completionStage(other).toList(materializer));

      assertThat(join(awaiting.runWith(Sink.head(), materializer))).isEqualTo(3);
    }
    while (log.messages().isEmpty()) {
      Thread.sleep(5);
    }
    assertThat(log.messages()).singleElement().asString().contains("'own'");
  }

  @Test
  void aPoolOfItsOwnStillLimitsOtherBlockingCalls() {
    Set<String> threads = ConcurrentHashMap.newKeySet();
    try (Materializer materializer =
        Materializer.builder().blockingDispatcher(Dispatcher.pool("calls", 1)).build()) {
      join(
          Source.range(1, 2)
              .mapBlocking(
                  2,
                  n -> {
                    Thread.sleep(300);
                    return threads.add(Thread.currentThread().getName());
                  })
              .runWith(Sink.ignore(), materializer));
    }
    assertThat(threads).containsExactly("calls-1");
  }

  /** The pool of timed tasks logs once in a JVM, too. */
  static final class WithABlockedTimer {
    public static void main(String[] arguments) {
      Logger.getLogger("").setLevel(java.util.logging.Level.OFF);
      CompletableFuture<String> later = new CompletableFuture<>();
      CompletableFuture<String> blocked = new CompletableFuture<>();
      Scheduler.system()
          .scheduleOnce(
              Duration.ZERO,
              () -> blocked.complete(later.join() + " " + Thread.currentThread().getName()));
      Scheduler.system().scheduleOnce(Duration.ofMillis(1), () -> later.complete("released"));
      System.out.println(join(blocked));
    }
  }

  @Test
  void aTaskThatBlocksHoldsUpNoOtherTimer() throws Exception {
    assertThat(ChildJvm.run(WithABlockedTimer.class, List.of())).isEqualTo("released weir-timed-1");
  }
}
