package dev.weir.tests.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.Pair;
import dev.weir.stream.AsPublisher;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Sources that are fed from outside also work where a step runs them inside itself. */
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
}
