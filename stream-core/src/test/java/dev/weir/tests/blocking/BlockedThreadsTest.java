package dev.weir.tests.blocking;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.CloseableIterable;
import dev.weir.graph.ActorAttributes;
import dev.weir.graph.Attributes;
import dev.weir.runtime.Dispatcher;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.KillSwitches;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.stream.UniqueKillSwitch;
import dev.weir.tests.support.CapturedLog;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a simulation cannot show: interrupts, and which thread runs what. */
@Timeout(120)
class BlockedThreadsTest {
  @RegisterExtension final CapturedLog log = new CapturedLog();

  @AutoClose
  private final Materializer materializer =
      Materializer.builder().dispatcher(Dispatcher.pool("own", 2)).build();

  private final CountDownLatch blocked = new CountDownLatch(1);
  private final CountDownLatch interrupted = new CountDownLatch(1);
  private final CountDownLatch released = new CountDownLatch(1);

  enum Blocker {
    MAP_BLOCKING,
    MAP_BLOCKING_UNORDERED,
    FOREACH_BLOCKING,
    ON_BLOCKING_DISPATCHER,
    UNFOLD_RESOURCE,
    EMITTING
  }

  private int block(int n) throws InterruptedException {
    blocked.countDown();
    try {
      released.await();
    } catch (InterruptedException interrupt) {
      interrupted.countDown();
      throw interrupt;
    }
    return n;
  }

  private Source<Integer, ?> blocking(Blocker blocker) {
    Source<Integer, ?> one = Source.single(1).concat(Source.<Integer>never());
    return switch (blocker) {
      case MAP_BLOCKING -> one.mapBlocking(2, this::block);
      case MAP_BLOCKING_UNORDERED -> one.mapBlockingUnordered(2, this::block);
      case FOREACH_BLOCKING -> one.alsoTo(Sink.<Integer>foreachBlocking(2, this::block));
      case ON_BLOCKING_DISPATCHER -> one.onBlockingDispatcher(part -> part.map(this::block));
      case UNFOLD_RESOURCE -> Source.unfoldResource(() -> 1, n -> Optional.of(block(n)), n -> {});
      case EMITTING -> Source.emitting(out -> out.emit(block(1)));
    };
  }

  private UniqueKillSwitch start(Source<Integer, ?> source) throws InterruptedException {
    UniqueKillSwitch killSwitch =
        source
            .viaMat(KillSwitches.<Integer>single(), Keep.right())
            .to(Sink.ignore())
            .run(materializer);
    blocked.await();
    return killSwitch;
  }

  private void awaitTermination() throws Exception {
    materializer.close();
    materializer.whenTerminated().toCompletableFuture().get(100, SECONDS);
  }

  @ParameterizedTest
  @EnumSource
  void aShutdownInterrupts(Blocker blocker) throws Exception {
    start(blocking(blocker).addAttributes(ActorAttributes.cancelCallsOnEnd()));
    awaitTermination();
    assertThat(interrupted.getCount()).isZero();
    assertThat(log.messages()).isEmpty();
  }

  /** A sink on the side completes, and so finishes its calls. */
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "FOREACH_BLOCKING")
  void aCancellationInterrupts(Blocker blocker) throws Exception {
    start(blocking(blocker).addAttributes(ActorAttributes.cancelCallsOnEnd())).shutdown();
    interrupted.await();
    awaitTermination();
    assertThat(log.messages()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "EMITTING")
  void withoutTheAttributeACallRunsOn(Blocker blocker) throws Exception {
    start(blocking(blocker));
    materializer.close();
    assertThat(interrupted.await(100, MILLISECONDS)).isFalse();
    released.countDown();
    awaitTermination();
  }

  @Test
  void aSnapshotShowsWhereALoopIsBlocked() throws Exception {
    start(blocking(Blocker.EMITTING));
    String text = "";
    while (!text.contains("its loop")) {
      text = materializer.snapshot().toCompletableFuture().join().explain();
    }
    assertThat(text).contains("emitting", "BlockedThreadsTest");
  }

  @Test
  void aSnapshotShowsThatMapParallelWaitsForItsFunction() throws Exception {
    start(Source.single(1).mapParallel(1, this::block));
    String text = "";
    while (!text.contains("its function, on another thread")) {
      text = materializer.snapshot().toCompletableFuture().join().explain();
    }
    released.countDown();
    assertThat(text).contains("mapParallel", "BlockedThreadsTest");
  }

  @Test
  void onlyTheChosenOperatorsLeaveThePool() {
    List<String> threads =
        Source.single(1)
            .map(n -> Thread.currentThread().getName())
            .<List<String>>onBlockingDispatcher(
                part -> part.map(name -> List.of(name, Thread.currentThread().getName())))
            .map(names -> List.of(names.get(0), names.get(1), Thread.currentThread().getName()))
            .runWith(Sink.<List<String>>head(), materializer)
            .toCompletableFuture()
            .join();
    assertThat(threads.stream().map(name -> name.startsWith("own-")))
        .containsExactly(true, false, true);
  }

  @Test
  void aSlowCallHoldsUpNoOtherWithoutOrder() {
    Source<Integer, ?> results =
        Source.range(1, 2).mapBlockingUnordered(2, n -> n == 1 ? block(n) : n);
    try (CloseableIterable<Integer> all = results.toIterable(materializer)) {
      Iterator<Integer> iterator = all.iterator();
      assertThat(iterator.next()).isEqualTo(2);
      released.countDown();
      assertThat(iterator.next()).isOne();
    }
  }

  @Test
  void mapParallelRunsOnSeveralThreadsOfThePool() {
    CyclicBarrier both = new CyclicBarrier(2);
    Set<String> threads = ConcurrentHashMap.newKeySet();
    Source.range(1, 2)
        .mapParallel(2, n -> both.await() >= 0 && threads.add(Thread.currentThread().getName()))
        .toList(materializer);
    assertThat(threads).hasSize(2).allMatch(name -> name.startsWith("own-"));
  }

  @Test
  void manyElementsKeepTheirOrderThroughAllThree() {
    int count = 100_000;
    Source<Integer, ?> source =
        Source.<Integer>emitting(out -> IntStream.range(0, count).forEach(out::emit))
            .mapParallel(3, n -> n + 1);
    int expected = 0;
    try (CloseableIterable<Integer> all = source.toIterable(materializer)) {
      for (int n : all) {
        assertThat(n).isEqualTo(++expected);
      }
    }
    assertThat(expected).isEqualTo(count);
  }

  @Test
  void aCancellationThatRacesWithTheWorkersLosesNothing() throws Exception {
    AtomicIntegerArray fates = new AtomicIntegerArray(1 << 21);
    AtomicInteger made = new AtomicInteger();
    for (int round = 0; round < 500; round++) {
      Source.repeat(0)
          .map(unused -> made.getAndIncrement())
          .mapParallel(2, n -> n)
          .take(1 + round)
          .addAttributes(Attributes.onDiscard(Integer.class, fates::incrementAndGet))
          .runForeach(fates::incrementAndGet, materializer)
          .toCompletableFuture()
          .join();
    }
    awaitTermination();
    assertThat(IntStream.range(0, made.get()).filter(n -> fates.get(n) != 1)).isEmpty();
  }

  @Test
  void closingFromAnotherThreadEndsALoopThatWaits() {
    CloseableIterable<Integer> all = blocking(Blocker.EMITTING).toIterable(materializer);
    Iterator<Integer> iterator = all.iterator();
    CompletionStage<Boolean> more = CompletableFuture.supplyAsync(iterator::hasNext);
    all.close();
    assertThat(more.toCompletableFuture().join()).isFalse();
  }

  @Test
  void anInterruptEndsALoopThatWaitsAndCancelsItsStream() throws Exception {
    try (CloseableIterable<Integer> all = blocking(Blocker.EMITTING).toIterable(materializer)) {
      Iterator<Integer> iterator = all.iterator();
      blocked.await();
      Thread.currentThread().interrupt();
      assertThatThrownBy(iterator::hasNext)
          .isInstanceOf(CompletionException.class)
          .hasCauseInstanceOf(InterruptedException.class);
      assertThat(Thread.interrupted()).isTrue();
      interrupted.await();
    }
  }
}
