package dev.weir.tests.sources;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.stage.Materializer;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;

/** Consumers that join and leave a shared source of numbers, which its runs count through. */
final class ShareChurn {
  private final AtomicInteger made = new AtomicInteger();
  private final AtomicInteger open = new AtomicInteger();
  private final AtomicInteger mostOpen = new AtomicInteger();
  private final Queue<CompletableFuture<List<Integer>>> results = new ConcurrentLinkedQueue<>();

  private final Source<Integer, NotUsed> shared =
      Source.<Integer, Integer>unfoldResource(
              () -> mostOpen.accumulateAndGet(open.incrementAndGet(), Math::max),
              unused -> Optional.of(made.getAndIncrement()),
              unused -> open.decrementAndGet())
          .share();

  /** Any thread may call. */
  CompletableFuture<List<Integer>> consume(RandomGenerator random, Materializer materializer) {
    int length = 1 + random.nextInt(random.nextBoolean() ? 5 : 700);
    Source<Integer, NotUsed> consumer = shared.take(length);
    if (random.nextInt(4) == 0) {
      consumer = consumer.initialDelay(Duration.ofMillis(1));
    }
    var result = consumer.runWith(Sink.<Integer>seq(), materializer).toCompletableFuture();
    results.add(result.thenApply(all -> all.size() == length ? all : List.of()));
    return result;
  }

  /** Once everything has stopped. */
  void check(Collection<Object> discarded) {
    assertThat(open).as("runs that are left").hasValue(0);
    assertThat(mostOpen).as("runs at once").hasValue(1);
    BitSet accounted = new BitSet();
    for (var result : results) {
      List<Integer> got = result.join();
      assertThat(got).as("as many as were wanted").isNotEmpty();
      for (int i = 0; i < got.size(); i++) {
        if (got.get(i) != got.get(0) + i) {
          throw new AssertionError("Not in order, or with a gap: " + got);
        }
        accounted.set(got.get(i));
      }
    }
    int delivered = accounted.cardinality();
    discarded.forEach(number -> accounted.set((Integer) number));
    assertThat(accounted.cardinality())
        .as("delivered, or else discarded once")
        .isEqualTo(delivered + discarded.size())
        .isEqualTo(made.get());
  }
}
