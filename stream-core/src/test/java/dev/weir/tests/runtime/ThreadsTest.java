package dev.weir.tests.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.runtime.Cancellable;
import dev.weir.runtime.Dispatcher;
import dev.weir.runtime.Scheduler;
import dev.weir.stage.Materializer;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.CapturedLog;
import dev.weir.tests.support.ChildJvm;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ThreadsTest {
  private static final InheritableThreadLocal<String> USER = new InheritableThreadLocal<>();

  @RegisterExtension final CapturedLog log = new CapturedLog();

  private static <T> T join(CompletionStage<T> future) {
    return future.toCompletableFuture().copy().orTimeout(2, TimeUnit.MINUTES).join();
  }

  static Stream<Executor> waysToAThread() {
    return Stream.of(
        Dispatcher.pool("fresh", 1)::dispatch,
        Dispatcher.blocking()::dispatch,
        Dispatcher.blocking().onPlatformThreads()::dispatch,
        task -> Scheduler.system().scheduleOnce(Duration.ZERO, task));
  }

  @ParameterizedTest
  @MethodSource("waysToAThread")
  void aThreadInheritsNothingFromWhoeverCausedIt(Executor executor) {
    CompletableFuture<List<Object>> seen = new CompletableFuture<>();
    Runnable look =
        () -> {
          Thread thread = Thread.currentThread();
          seen.complete(
              Arrays.asList(USER.get(), thread.getContextClassLoader(), thread.getPriority()));
        };
    Thread cause =
        new Thread(
            () -> {
              USER.set("first");
              executor.execute(look);
            });
    cause.setContextClassLoader(ClassLoader.getPlatformClassLoader());
    cause.start();
    assertThat(join(seen))
        .containsExactly(null, Source.class.getClassLoader(), Thread.NORM_PRIORITY);
  }

  @Test
  void filesAndResourcesAreReadOnPlatformThreads() {
    String thread =
        join(
            Source.unfoldResource(
                    () -> "", open -> Optional.of(Thread.currentThread().getName()), open -> {})
                .runWith(Sink.head()));
    assertThat(thread).startsWith("weir-blocking-");
  }

  static final class WithTimers {
    public static void main(String[] arguments) throws Exception {
      CountDownLatch rang = new CountDownLatch(1);
      Cancellable far = Scheduler.system().scheduleOnce(Duration.ofDays(1), () -> {});
      Scheduler.system().scheduleOnce(Duration.ofMillis(1), rang::countDown);
      rang.await();
      List<Thread> threads =
          Thread.getAllStackTraces().keySet().stream()
              .filter(thread -> thread.getName().startsWith("weir"))
              .toList();
      far.cancel();
      for (Thread thread : threads) {
        thread.join();
      }
      CountDownLatch again = new CountDownLatch(1);
      Scheduler.system().scheduleOnce(Duration.ofMillis(1), again::countDown);
      again.await();
      System.out.println(threads.stream().map(Thread::getName).sorted().toList());
    }
  }

  @Test
  void theTimersThreadsEndWhenIdleAndStartAgain() throws Exception {
    assertThat(ChildJvm.run(WithTimers.class, List.of())).contains("weir-scheduler");
  }

  @Test
  void timersRunInTheOrderOfTheirTimes() {
    List<Integer> order = new CopyOnWriteArrayList<>();
    CompletableFuture<Void> done = new CompletableFuture<>();
    for (int i = 0; i < 20; i++) {
      int number = i;
      Scheduler.system().scheduleOnce(Duration.ofMillis(5), () -> order.add(number));
    }
    Scheduler.system().scheduleOnce(Duration.ofMillis(5), () -> done.complete(null));
    join(done);
    assertThat(order).hasSize(20).isSorted();
  }

  @Test
  void aRefusalStopsAnyNumberOfIslands() {
    Queue<Runnable> tasks = new ArrayDeque<>();
    AtomicBoolean closed = new AtomicBoolean();
    Executor executor =
        task -> {
          if (closed.get()) {
            throw new java.util.concurrent.RejectedExecutionException();
          }
          tasks.add(task);
        };
    Materializer materializer =
        Materializer.builder().dispatcher(Dispatcher.fromExecutor(executor)).build();
    Source<Integer, ?> source = Source.never();
    for (int i = 0; i < 3_000; i++) {
      source = source.map(n -> n).async();
    }
    CompletableFuture<?> run = source.runWith(Sink.ignore(), materializer).toCompletableFuture();
    while (!tasks.isEmpty()) {
      tasks.remove().run();
    }
    closed.set(true);
    materializer.shutdown();

    assertThat(run).isCompletedExceptionally();
    assertThat(materializer.whenTerminated().toCompletableFuture()).isDone();
  }

  /** At each turn, in either way that a pool can fail: before it has queued the task, or after. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anErrorFromAnExecutorFailsTheStreamOnce(boolean queuesFirst) {
    Error noThreads = new OutOfMemoryError("unable to create native thread");
    for (int failAt = 1; failAt <= 4; failAt++) {
      Queue<Runnable> tasks = new ArrayDeque<>();
      AtomicInteger left = new AtomicInteger(failAt);
      Dispatcher flaky =
          Dispatcher.fromExecutor(
              task -> {
                boolean fails = left.decrementAndGet() == 0;
                if (!fails || queuesFirst) {
                  tasks.add(task);
                }
                if (fails) {
                  throw noThreads;
                }
              });
      Materializer materializer =
          Materializer.builder().dispatcher(flaky).blockingDispatcher(flaky).build();
      List<Integer> seen = new ArrayList<>();
      CompletableFuture<?> run =
          Source.range(1, 3)
              .async()
              .mapBlocking(1, n -> n)
              .runWith(Sink.foreach(seen::add), materializer)
              .toCompletableFuture();
      while (!tasks.isEmpty()) {
        tasks.remove().run();
      }
      materializer.shutdown();
      assertThat(run).isCompletedExceptionally();
      assertThat(seen).doesNotHaveDuplicates();
      assertThat(materializer.whenTerminated().toCompletableFuture()).isDone();
    }
  }
}
