package dev.weir.tests.engine;

import static dev.weir.tests.stage.Stages.passThrough;
import static dev.weir.tests.stage.Stages.stage;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.AbruptTerminationException;
import dev.weir.Done;
import dev.weir.graph.ActorAttributes;
import dev.weir.graph.Attributes;
import dev.weir.runtime.Dispatcher;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSink;
import dev.weir.tests.stage.Stages.Pass;
import dev.weir.tests.support.CapturedLog;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RealThreadsTest {
  private final Materializer materializer =
      Materializer.builder().dispatcher(Dispatcher.pool("two", 2)).build();

  @RegisterExtension final CapturedLog log = new CapturedLog();

  @AfterEach
  void shutDown() {
    materializer.shutdown();
    join(materializer.whenTerminated());
  }

  private static <T> T join(CompletionStage<T> future) {
    return future.toCompletableFuture().orTimeout(120, SECONDS).join();
  }

  @Test
  void endlessStreamsDoNotStarveAnother() {
    Iterable<Integer> endless = () -> Stream.generate(() -> 1).iterator();
    List<CompletionStage<Done>> running = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      running.add(Source.repeat(1).runWith(Sink.ignore(), materializer));
      running.add(Source.repeat(1).filter(n -> false).runWith(Sink.ignore(), materializer));
      running.add(Source.single(1).mapConcat(n -> endless).runWith(Sink.ignore(), materializer));
      running.add(Source.repeat(1).via(passThrough()).runWith(Sink.ignore(), materializer));
    }
    assertThat(join(Source.range(1, 100_000).async().runWith(Sink.last(), materializer)))
        .isEqualTo(100_000);
    shutDown();
    for (CompletionStage<Done> stream : running) {
      assertThatThrownBy(() -> join(stream)).hasCauseInstanceOf(AbruptTerminationException.class);
    }
  }

  @Test
  void millionsOfElementsCrossBoundariesInOrder() {
    for (int size : List.of(1, 3, 256)) {
      int count = size == 256 ? 3_000_000 : 30_000;
      var last =
          Source.range(1, count)
              .async()
              .via(passThrough().async())
              .fold(0, (previous, n) -> n == previous + 1 ? n : -1)
              .addAttributes(Attributes.inputBuffer(1, size))
              .runWith(Sink.head(), materializer);
      assertThat(join(last)).isEqualTo(count);
    }
  }

  @Test
  void aPushedElementArrivesWhileItsProducerBlocks() {
    Semaphore received = new Semaphore(1);
    var done =
        Source.range(1, 2_000)
            .map(n -> received.tryAcquire(120, SECONDS) ? n : null)
            .addAttributes(ActorAttributes.blockingDispatcher())
            .runWith(Sink.foreach(n -> received.release()), materializer);
    assertThat(join(done)).isEqualTo(Done.getInstance());
  }

  @Test
  void cancellationOnRealThreadsLosesNothing() {
    AtomicLong balance = new AtomicLong();
    for (int run = 0; run < 2_000; run++) {
      Source.repeat(1)
          .map(n -> balance.incrementAndGet())
          .async()
          .take(run % 300)
          .toMat(Sink.foreach(n -> balance.decrementAndGet()), Keep.right())
          .addAttributes(Attributes.onDiscard(Long.class, n -> balance.decrementAndGet()))
          .run(materializer);
    }
    StreamTestKit.assertAllStagesStopped(materializer, Duration.ofMinutes(2));
    assertThat(balance).hasValue(0);
  }

  @Test
  void callbacksFromManyThreadsKeepEachThreadsOrderAndAllGetFeedback() throws Exception {
    CompletableFuture<AsyncCallback<int[]>> callback = new CompletableFuture<>();
    int[] expected = new int[4];
    var result =
        Source.<Integer>never()
            .via(
                stage(
                    shape -> {
                      Pass logic = new Pass(shape);
                      callback.complete(
                          logic.createAsyncCallback(
                              event -> {
                                assertThat(event[1]).isEqualTo(expected[event[0]]++);
                                if (event[1] == 4_000) {
                                  logic.completeStage();
                                }
                              }));
                      return logic;
                    }))
            .runWith(Sink.ignore(), materializer);
    Queue<CompletionStage<Done>> feedback = new ConcurrentLinkedQueue<>();
    List<Thread> senders =
        IntStream.range(0, 4)
            .mapToObj(
                sender ->
                    new Thread(
                        () -> {
                          for (int n = 0; n < 5_000; n++) {
                            feedback.add(callback.join().invokeWithFeedback(new int[] {sender, n}));
                          }
                        }))
            .toList();
    senders.forEach(Thread::start);
    for (Thread sender : senders) {
      sender.join();
    }
    join(result);
    long handled =
        feedback.stream()
            .filter(each -> join(each.handle((done, failure) -> failure == null)))
            .count();
    assertThat(handled).isEqualTo(Arrays.stream(expected).sum());
  }

  @Test
  void stagesRunOnTheDispatcherThatTheyAskFor() {
    var threads =
        Source.single(1)
            .map(n -> List.of(Thread.currentThread()))
            .addAttributes(ActorAttributes.blockingDispatcher())
            .map(first -> List.of(first.get(0), Thread.currentThread()));
    List<Thread> seen = join(threads.runWith(Sink.head(), materializer));
    assertThat(seen.get(0).toString())
        .contains(Runtime.version().feature() >= 21 ? "VirtualThread" : "weir-blocking");
    assertThat(seen.get(1).getName()).startsWith("two-");
    assertThat(join(threads.runWith(Sink.head()))).allMatch(Thread::isDaemon);
  }

  @Test
  void anExecutorThatRunsTasksInlineDoesNotOverflowTheStack() {
    Dispatcher inline = Dispatcher.fromExecutor(Runnable::run);
    Dispatcher shortTurns =
        new Dispatcher() {
          @Override
          public void dispatch(Runnable turn) {
            inline.dispatch(turn);
          }

          @Override
          public boolean requeue(Runnable turn) {
            return inline.requeue(turn);
          }

          @Override
          public int throughput() {
            return 1;
          }
        };
    var last =
        Source.range(1, 200_000)
            .async()
            .runWith(Sink.last(), Materializer.builder().dispatcher(shortTurns).build());
    assertThat(last).isCompletedWithValue(200_000);
  }

  @Test
  void aStreamWhoseExecutorRejectsItFails() {
    ExecutorService executor = Executors.newSingleThreadExecutor();
    var running =
        Source.repeat(1)
            .addAttributes(ActorAttributes.dispatcher(Dispatcher.fromExecutor(executor)))
            .runWith(Sink.ignore(), materializer);
    executor.shutdown();
    assertThatThrownBy(() -> join(running))
        .hasCauseInstanceOf(AbruptTerminationException.class)
        .hasRootCauseInstanceOf(RejectedExecutionException.class);
  }

  @Test
  void aFinishedStageIsUnreachableWhileItsStreamRunsOn() {
    List<WeakReference<Object>> logics = new CopyOnWriteArrayList<>();
    var sink =
        Source.single(1)
            .via(
                stage(
                    shape -> {
                      Pass logic = new Pass(shape);
                      logics.add(new WeakReference<>(logic));
                      return logic;
                    }))
            .via(
                stage(
                    shape ->
                        new Pass(shape) {
                          @Override
                          public void onUpstreamFinish() {
                            emit(out, 2);
                          }
                        }))
            .runWith(TestSink.<Integer>create(), materializer);
    sink.requestNext(1).requestNext(2);
    System.gc();
    assertThat(logics).singleElement().matches(logic -> logic.refersTo(null));
    sink.cancel();
  }
}
