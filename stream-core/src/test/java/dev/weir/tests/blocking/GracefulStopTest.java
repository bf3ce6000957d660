package dev.weir.tests.blocking;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.AbruptTerminationException;
import dev.weir.BoundedSourceQueue;
import dev.weir.OverflowStrategy;
import dev.weir.Pair;
import dev.weir.QueueOfferResult;
import dev.weir.SourceQueueWithComplete;
import dev.weir.stream.GracefulStop;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.StreamTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

class GracefulStopTest extends StreamTest {
  private final GracefulStop stop = GracefulStop.create();
  private final List<Integer> seen = new ArrayList<>();

  private <M> Pair<M, CompletionStage<List<Integer>>> slowly(Source<Integer, M> source) {
    return source
        .via(stop.<Integer>flow())
        .throttle(1, ofSeconds(1))
        .toMat(Sink.<Integer>seq(), Keep.both())
        .run(materializer);
  }

  @Test
  void whatIsInFlightFinishesOnEveryIsland() {
    explore(
        20,
        unused -> {
          GracefulStop own = GracefulStop.create();
          List<Integer> read = new ArrayList<>();
          CompletionStage<List<Integer>> result =
              Source.iterate(1, n -> n + 1)
                  .via(own.<Integer>flow())
                  .filter(read::add)
                  .async()
                  .mapBlocking(4, n -> n)
                  .groupedWithin(7, ofSeconds(9))
                  .throttle(1, ofSeconds(1))
                  .<Integer>mapConcat(group -> group)
                  .runWith(Sink.<Integer>seq(), materializer);
          simulation.advance(ofSeconds(3));
          assertThat(own.stop(ofHours(1))).isTrue();
          assertThat(result).isCompletedWithValue(read);
          assertThat(discarded).isEmpty();
        });
  }

  @Test
  void itWaitsForAStreamWhoseSourceHasEndedAlready() {
    CompletionStage<List<Integer>> result =
        Source.single(1)
            .via(stop.<Integer>flow())
            .delay(ofSeconds(5), OverflowStrategy.backpressure())
            .runWith(Sink.<Integer>seq(), materializer);
    simulation.runUntilIdle();
    assertThat(stop.stop(ofSeconds(9))).isTrue();
    assertThat(result).isCompletedWithValue(List.of(1));
  }

  @Test
  void whatAQueueHasAcceptedGoesThrough() {
    Pair<BoundedSourceQueue<Integer>, CompletionStage<List<Integer>>> bounded =
        slowly(Source.<Integer>queue(10));
    Pair<SourceQueueWithComplete<Integer>, CompletionStage<List<Integer>>> overflowing =
        slowly(Source.<Integer>queue(10, OverflowStrategy.dropNew()));
    numbers(1, 10).forEach(bounded.first()::offer);
    numbers(1, 10).forEach(overflowing.first()::offer);
    assertThat(stop.stop(ofHours(1))).isTrue();
    assertThat(bounded.second()).isCompletedWithValue(numbers(1, 10));
    assertThat(overflowing.second()).isCompletedWithValue(numbers(1, 10));
    assertThat(bounded.first().offer(11)).isEqualTo(QueueOfferResult.closed());
  }

  @Test
  void whatALoopHasEmittedGoesThrough() {
    CompletionStage<List<Integer>> result =
        slowly(
                Source.<Integer>emitting(
                    out -> {
                      for (int n = 1; ; n++) {
                        out.emit(n);
                        seen.add(n);
                      }
                    }))
            .second();
    simulation.advance(ofSeconds(3));
    assertThat(stop.stop(ofHours(1))).isTrue();
    assertThat(result).isCompletedWithValue(seen);
    assertThat(discarded).containsExactly(seen.size() + 1);
  }

  @Test
  void aStreamThatTakesTooLongIsAbortedAndOthersGoOn() {
    CompletionStage<List<Integer>> late =
        Source.range(1, 3)
            .via(stop.<Integer>flow())
            .delay(ofHours(1), OverflowStrategy.backpressure())
            .async()
            .recover(failure -> Optional.of(0))
            .runWith(Sink.<Integer>seq(), materializer);
    CompletionStage<?> other = Source.never().run(materializer);
    simulation.runUntilIdle();
    assertThat(stop.stop(ofSeconds(5))).isFalse();
    assertThat(simulation.elapsed()).isBetween(ofSeconds(5), ofSeconds(6));
    assertThat(discarded).containsExactlyInAnyOrder(1, 2, 3);
    assertThat(failureOf(late))
        .isInstanceOf(AbruptTerminationException.class)
        .hasMessageContaining("graceful stop");
    assertThat(other).isNotDone();
  }

  @Test
  void aStreamThatStartsLaterEndsAtOnce() {
    assertThat(stop.stop(ofSeconds(1))).isTrue();
    assertThat(run(Source.repeat(1).via(stop.<Integer>flow()))).isEmpty();
  }

  @Test
  void aStreamCannotWaitForItself() {
    assertThat(
            failureOf(Source.single(1).via(stop.<Integer>flow()).map(n -> stop.stop(ofHours(1)))))
        .hasMessageContaining("another thread");
  }
}
