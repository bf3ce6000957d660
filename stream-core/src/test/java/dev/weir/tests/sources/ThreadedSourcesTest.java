package dev.weir.tests.sources;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.BoundedSourceQueue;
import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.Pair;
import dev.weir.QueueOfferResult;
import dev.weir.SourceQueueWithComplete;
import dev.weir.graph.Attributes;
import dev.weir.runtime.Dispatcher;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.ChildJvm;
import dev.weir.tests.support.Mode;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What only real threads can show. Time-outs here only turn a hang into a failure. */
final class ThreadedSourcesTest {
  private static final int PRODUCERS = 4;

  private final Queue<Integer> discarded = new ConcurrentLinkedQueue<>();
  private final ExecutorService threads = Executors.newFixedThreadPool(PRODUCERS);
  private final Materializer materializer =
      Materializer.builder()
          .attributes(Attributes.onDiscard(Integer.class, discarded::add))
          .build();

  @AfterEach
  void stop() {
    threads.shutdownNow();
    materializer.shutdown();
  }

  private static <T> T await(CompletionStage<T> future) {
    return future.toCompletableFuture().orTimeout(2, TimeUnit.MINUTES).join();
  }

  private List<CompletableFuture<Void>> produce(Consumer<Integer> producer) {
    return IntStream.range(0, PRODUCERS)
        .mapToObj(id -> CompletableFuture.runAsync(() -> producer.accept(id), threads))
        .toList();
  }

  @ParameterizedTest
  @EnumSource
  void aBlockingIteratorDoesNotHoldUpTheElementThatItHasJustGiven(Mode mode) {
    getsPastABlockingIterator(mode, source -> source.map(n -> n));
    getsPastABlockingIterator(mode, source -> source.flatMapConcat(Source::single));
    getsPastABlockingIterator(
        mode,
        source -> source.flatMapConcat(n -> Source.<Integer>empty().concat(Source.single(n))));
    getsPastABlockingIterator(mode, source -> Source.single(0).flatMapConcat(n -> source));
  }

  private static void getsPastABlockingIterator(
      Mode mode, UnaryOperator<Source<Integer, NotUsed>> around) {
    CompletableFuture<Integer> arrived = new CompletableFuture<>();
    Iterable<Integer> blocking =
        () ->
            new Iterator<>() {
              private boolean given;

              @Override
              public boolean hasNext() {
                return !given || await(arrived) != 1;
              }

              @Override
              public Integer next() {
                given = true;
                return 1;
              }
            };
    try (Materializer own = mode.configure(Materializer.builder()).build()) {
      TestSink.Probe<Integer> sink =
          around.apply(Source.from(blocking)).runWith(TestSink.create(), own);
      arrived.complete(sink.requestNext());
      sink.expectComplete();
    }
  }

  @Test
  void unfoldResourceRunsOnTheBlockingDispatcherWhateverElseIsSet() {
    ExecutorService blocking = Executors.newSingleThreadExecutor(task -> new Thread(task, "slow"));
    Queue<String> names = new ConcurrentLinkedQueue<>();
    try (Materializer own =
        Materializer.builder().blockingDispatcher(Dispatcher.fromExecutor(blocking)).build()) {
      await(
          Source.unfoldResource(
                  () -> names.add(Thread.currentThread().getName()),
                  open -> Optional.of(names.add(Thread.currentThread().getName())).filter(x -> !x),
                  open -> names.add(Thread.currentThread().getName()))
              .withAttributes(Attributes.name("replaced"))
              .run(own));
    } finally {
      blocking.shutdown();
    }
    assertThat(names).containsExactly("slow", "slow", "slow");
  }

  @Test
  void producersThatRetryGetEverythingThroughInOrder() {
    int each = 20_000;
    Pair<BoundedSourceQueue<Integer>, CompletionStage<List<Integer>>> run =
        Source.<Integer>queue(64).toMat(Sink.<Integer>seq(), Keep.both()).run(materializer);
    produce(
            id -> {
              for (int i = 0; i < each; i++) {
                while (!run.first().offer(i * PRODUCERS + id).isEnqueued()) {
                  LockSupport.parkNanos(1);
                }
              }
            })
        .forEach(ThreadedSourcesTest::await);
    run.first().complete();
    List<Integer> delivered = await(run.second());
    for (int id = 0; id < PRODUCERS; id++) {
      int producer = id;
      assertThat(delivered.stream().filter(n -> n % PRODUCERS == producer).toList())
          .hasSize(each)
          .isSorted();
    }
  }

  @Test
  void anOfferThatRacesWithTheEndIsRefusedOrAccountedFor() {
    for (int round = 0; round < 200; round++) {
      boolean cancelling = round % 2 == 0;
      Queue<Integer> accepted = new ConcurrentLinkedQueue<>();
      Queue<Integer> delivered = new ConcurrentLinkedQueue<>();
      discarded.clear();
      Pair<BoundedSourceQueue<Integer>, CompletionStage<Done>> run =
          Source.<Integer>queue(128)
              .take(cancelling ? 50 : Long.MAX_VALUE)
              .toMat(Sink.<Integer>foreach(delivered::add), Keep.both())
              .run(materializer);
      BoundedSourceQueue<Integer> queue = run.first();
      produce(
              id -> {
                for (int i = 0; !queue.isCompleted(); i++) {
                  if (queue.offer(i * PRODUCERS + id).isEnqueued()) {
                    accepted.add(i * PRODUCERS + id);
                  } else {
                    LockSupport.parkNanos(1);
                  }
                  if (i == 100 && !cancelling) {
                    queue.complete();
                  }
                }
              })
          .forEach(ThreadedSourcesTest::await);
      await(run.second());
      assertThat(cancelling || discarded.isEmpty()).isTrue();
      assertThat(Stream.concat(delivered.stream(), discarded.stream()).sorted().toList())
          .isEqualTo(accepted.stream().sorted().toList());
    }
  }

  @Test
  void tenMillionOffersToASlowConsumerFitASmallHeap() throws Exception {
    assertThat(ChildJvm.run(Flood.class, List.of("-Xmx16m")))
        .isEqualTo("bounded: all accounted for\ndropHead: all accounted for");
  }

  /** Offers to queues of 10 from four threads, far faster than the consumer takes. */
  static final class Flood {
    private static final int OFFERS = 10_000_000;

    private static final AtomicLong accepted = new AtomicLong();
    private static final AtomicLong accounted = new AtomicLong();

    private Flood() {}

    public static void main(String[] arguments) throws Exception {
      Pair<BoundedSourceQueue<Integer>, CompletionStage<Done>> bounded = start(Source.queue(10));
      flood(OFFERS, element -> count(bounded.first().offer(element)));
      bounded.first().complete();
      report("bounded", bounded.second());

      Pair<SourceQueueWithComplete<Integer>, CompletionStage<Done>> dropping =
          start(Source.queue(10, OverflowStrategy.dropHead()));
      flood(OFFERS / 5, element -> dropping.first().offer(element).thenAccept(Flood::count));
      dropping.first().complete();
      report("dropHead", dropping.second());
    }

    private static void count(QueueOfferResult answer) {
      if (answer.isEnqueued()) {
        accepted.incrementAndGet();
      }
    }

    private static <Q> Pair<Q, CompletionStage<Done>> start(Source<Integer, Q> queue) {
      Sink<Integer, CompletionStage<Done>> slow =
          Sink.foreach(
              element -> {
                accounted.incrementAndGet();
                LockSupport.parkNanos(100_000);
              });
      return queue
          .toMat(slow, Keep.both())
          .addAttributes(Attributes.onDiscard(Integer.class, lost -> accounted.incrementAndGet()))
          .run();
    }

    private static void flood(int offers, Consumer<Integer> offer) throws InterruptedException {
      List<Thread> producers = new ArrayList<>();
      for (int id = 0; id < PRODUCERS; id++) {
        producers.add(
            new Thread(() -> IntStream.range(0, offers / PRODUCERS).forEach(offer::accept)));
      }
      producers.forEach(Thread::start);
      for (Thread producer : producers) {
        producer.join();
      }
    }

    private static void report(String queue, CompletionStage<Done> end) {
      await(end);
      boolean balanced = accepted.get() >= 10 && accepted.get() == accounted.get();
      System.out.print(
          queue + ": " + (balanced ? "all accounted for" : accounted + " of " + accepted) + "\n");
      accepted.set(0);
      accounted.set(0);
    }
  }
}
