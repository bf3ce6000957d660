package dev.weir.tests.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.stage.Materializer;
import dev.weir.stream.AsPublisher;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A graph behaves the same where a step runs it inside itself. */
class InnerStepsTest extends StreamTest {
  private Source<Integer, NotUsed> published() {
    return Source.fromPublisher(
        Source.range(1, 3)
            .runWith(Sink.<Integer>asPublisher(AsPublisher.WITHOUT_FANOUT), materializer));
  }

  @Test
  void aPublisherWakesItsHost() {
    explore(
        50,
        simulation -> {
          assertThat(run(Source.range(1, 2).flatMapConcat(n -> published())))
              .containsExactly(1, 2, 3, 1, 2, 3);
          assertThat(run(Source.repeat(10).zipWith(published(), Integer::sum)))
              .containsExactly(11, 12, 13);
        });
  }

  @Test
  void aSourceWhoseHandleNobodyHasJustWaits() {
    for (Source<Integer, ?> waiting :
        List.of(
            Source.<Integer>maybe(),
            Source.<Integer>queue(4),
            Source.<Integer>queue(4, OverflowStrategy.dropHead()),
            Source.<Integer>asSubscriber())) {
      probe(
              Source.single(1)
                  .flatMapConcat(n -> waiting.viaMat(Flow.<Integer>create(), Keep.none())))
          .request(1)
          .expectNoMessage(Duration.ofSeconds(1))
          .cancel();
    }
    StreamTestKit.assertAllStagesStopped(materializer);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void copiesMadeForOneInnerSourceSuitOthersOrAreLeftOut() {
    Source<Integer, NotUsed> source =
        Source.range(0, 89)
            .flatMapConcat(
                n -> {
                  Source<Integer, NotUsed> two =
                      Source.unfold(
                          2 * n,
                          i ->
                              i < 2 * n + 2
                                  ? Optional.of(Pair.create(i + 1, i))
                                  : Optional.empty());
                  return switch (n % 3) {
                    case 0 -> two.map(i -> i);
                    case 1 -> two.map(i -> i + 1).map(i -> i - 1);
                    default -> Source.range(2 * n, 2 * n + 9).take(2);
                  };
                });
    assertThat(run(source)).isEqualTo(IntStream.range(0, 180).boxed().toList());
  }

  @Test
  void anElementThatWaitsForItsPartnerFallsBackOnItsSendersHook() {
    List<Integer> hooked = new ArrayList<>();
    Attributes hook = Attributes.onDiscard(Integer.class, hooked::add);
    Source<Integer, NotUsed> never = Source.never();
    Materializer unhooked = mode.configure(simulation.materializerBuilder()).build();
    for (Source<Pair<Integer, Integer>, NotUsed> zipped :
        List.of(
            never.zip(Source.single(1).addAttributes(hook)),
            Source.single(2).addAttributes(hook).zip(never),
            Source.single(3).concat(never).addAttributes(hook).zip(never))) {
      zipped
          .runWith(TestSink.create(), unhooked)
          .request(1)
          .expectNoMessage(Duration.ofSeconds(1))
          .cancel();
      simulation.runUntilIdle();
    }
    unhooked.shutdown();
    assertThat(hooked).containsExactly(1, 2, 3);
  }

  private static Source<Integer, NotUsed> zippedWithZeros(Source<Integer, NotUsed> other) {
    return Source.repeat(0).zipWith(other, Integer::sum);
  }

  @Test
  void aZippedRangeEndsAtItsBound() {
    int max = Integer.MAX_VALUE;
    assertThat(run(zippedWithZeros(Source.range(max - 2, max))))
        .containsExactly(max - 2, max - 1, max);
    assertThat(run(zippedWithZeros(Source.range(7, 0, -3)))).containsExactly(7, 4, 1);
  }

  @Test
  void aZippedListFailsAtANullAndAtAChange() {
    assertThat(failureOf(zippedWithZeros(Source.from(Arrays.asList(1, null, 3, 4)))))
        .isInstanceOf(NullPointerException.class)
        .hasMessageContaining("must not be null");
    List<Integer> list = new ArrayList<>(IntStream.range(0, 100).boxed().toList());
    List<Integer> seen = new ArrayList<>();
    Source<Boolean, NotUsed> growing =
        zippedWithZeros(Source.from(list)).map(n -> seen.add(n) && list.add(n));
    assertThat(failureOf(growing)).isInstanceOf(ConcurrentModificationException.class);
    assertThat(seen).hasSizeLessThan(3);
  }

  @Test
  void aSubstreamHearsOfAFailureUpstreamAsAFailure() {
    List<Throwable> failures = new ArrayList<>();
    Source<Integer, NotUsed> merged =
        Source.range(1, 3)
            .throttle(1, Duration.ofSeconds(1))
            .map(n -> failOn(3, n))
            .groupBy(2, n -> n % 2)
            .mapError(
                RuntimeException.class,
                failure -> {
                  failures.add(failure);
                  return failure;
                })
            .map(n -> n) // Unfused, the merge's cancellation meets the failure half way.
            .mergeSubstreams();
    assertThat(failureOf(merged)).isSameAs(boom);
    simulation.runUntilIdle();
    assertThat(failures).containsExactly(boom, boom);
  }
}
