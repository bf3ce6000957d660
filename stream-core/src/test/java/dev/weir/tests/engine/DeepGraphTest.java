package dev.weir.tests.engine;

import static dev.weir.tests.stage.Stages.passThrough;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.DelayOverflowStrategy;
import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** However a graph is nested or closed to a ring, it runs on a bounded stack. */
class DeepGraphTest extends StreamTest {
  private static final int DEPTH = 1_500;
  private static final StackWalker WALKER =
      StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES);

  private long deepestStack;

  private <T> T measure(T element) {
    deepestStack = Math.max(deepestStack, WALKER.walk(Stream::count));
    return element;
  }

  private Source<Integer, ?> nested(int depth, UnaryOperator<Source<Integer, ?>> wrap) {
    Source<Integer, ?> source = Source.range(1, 3).map(this::measure);
    for (int i = 0; i < depth; i++) {
      source = wrap.apply(source);
    }
    return source.map(this::measure);
  }

  @Test
  void everyKindOfNestingPassesAllElementsInOrder() {
    Source<Integer, NotUsed> none = Source.empty();
    List<UnaryOperator<Source<Integer, ?>>> kinds =
        List.of(
            inner -> inner.concat(none),
            inner -> none.concatLazy(inner),
            inner -> none.orElse(inner),
            inner -> inner.merge(none),
            inner -> inner.interleave(none, 1),
            inner -> inner.zipWith(Source.repeat(0), Integer::sum),
            inner -> Source.repeat(0).zipWith(inner, Integer::sum),
            inner -> inner.alsoTo(Sink.ignore()),
            inner -> inner.divertTo(Sink.ignore(), n -> false),
            inner -> inner.via(passThrough()),
            inner -> inner.detach(),
            inner -> inner.groupBy(1, n -> 0).mergeSubstreams(),
            inner -> inner.splitWhen(n -> false).concatSubstreams(),
            inner -> inner.flatMapConcat(n -> Source.range(n, n)),
            inner -> Source.single(0).flatMapConcat(n -> inner),
            inner -> Source.single(0).flatMapMerge(2, n -> inner),
            inner -> Source.lazySource(() -> inner),
            inner -> Source.<Integer>failed(boom).onErrorResume(cause -> inner),
            inner -> inner.flatMapPrefix(0, prefix -> Flow.<Integer>create()));
    for (int kind = 0; kind < kinds.size(); kind++) {
      assertThat(run(nested(DEPTH, kinds.get(kind)))).as("kind %d", kind).containsExactly(1, 2, 3);
      assertThat(deepestStack).as("kind %d", kind).isLessThan(1_000);
    }
    StreamTestKit.assertAllStagesStopped(materializer);
  }

  @Test
  void aFailureDoesNotOvertakeElementsThatTheStackHadNoRoomFor() {
    Source<Integer, ?> source = Source.range(1, 9).map(n -> failOn(4, n));
    for (int i = 0; i < DEPTH; i++) {
      source = i % 2 == 0 ? source.concatLazy(Source.<Integer>empty()) : source.via(passThrough());
    }
    probe(source).request(9).expectNext(1, 2, 3).expectError(boom);
  }

  @Test
  void retriesThatFailAtOnceDoNotPileUp() {
    AtomicInteger attempts = new AtomicInteger();
    Source<Integer, ?> source =
        Source.<Integer>failed(boom)
            .onErrorResume(
                cause ->
                    attempts.incrementAndGet() < 20_000
                        ? Source.<Integer>failed(boom)
                        : Source.single(1));
    assertThat(run(source.map(this::measure))).containsExactly(1);
    assertThat(deepestStack).isLessThan(1_000);
  }

  /** An element comes back to the step that is still emitting it. */
  @Test
  void aTokenGoesRoundARingOfAnyStepsThatReadAhead() {
    Flow<Integer, Integer, NotUsed> flow = Flow.create();
    Duration hour = Duration.ofHours(1);
    List<Flow<Integer, Integer, ?>> readers =
        List.of(
            flow.buffer(2, OverflowStrategy.backpressure()),
            flow.buffer(2, OverflowStrategy.fail()),
            flow.conflate(Integer::sum),
            flow.mapAsync(2, CompletableFuture::completedFuture),
            flow.groupedWithin(1, hour).mapConcat(group -> group),
            flow.keepAlive(hour, () -> -1),
            flow.delay(Duration.ZERO, DelayOverflowStrategy.emitEarly()),
            flow.expand(n -> List.of(n).iterator()),
            flow.flatMapMerge(2, Source::single),
            flow.switchMap(n -> Source.range(n, n)),
            flow.groupBy(2, n -> n % 2).mergeSubstreams(),
            flow.merge(Source.<Integer>never()),
            flow.zipWith(Source.repeat(0), Integer::sum),
            flow.via(passThrough()).idleTimeout(hour));
    for (Flow<Integer, Integer, ?> first : readers) {
      for (Flow<Integer, Integer, ?> second : readers) {
        List<Integer> seen = new ArrayList<>();
        Flow<Integer, Integer, ?> half = flow.scan(0, (count, token) -> token + 1).via(first);
        var done =
            half.filter(seen::add)
                .take(100)
                .watchTermination(Keep.right())
                .join(second.buffer(2, OverflowStrategy.backpressure()))
                .run(materializer);
        await(done);
        assertThat(seen)
            .as("%s%s", first.toMermaid(), second.toMermaid())
            .isEqualTo(numbers(0, 99));
      }
    }
  }
}
