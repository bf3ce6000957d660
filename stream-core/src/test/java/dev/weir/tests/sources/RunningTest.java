package dev.weir.tests.sources;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.BoundedSourceQueue;
import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

final class RunningTest extends StreamTest {
  @Test
  void theRunMethodsStandForTheirSinks() {
    Source<Integer, NotUsed> source = Source.range(1, 4);
    List<Number> seen = new ArrayList<>();
    Source<Number, NotUsed> wide = Source.upcast(source);
    await(wide.runForeach(seen::add, materializer));
    assertThat(seen).containsExactly(1, 2, 3, 4);
    assertThat(await(source.run(materializer))).isEqualTo(Done.getInstance());
    assertThat(await(source.runFold("", (text, n) -> text + n, materializer))).isEqualTo("1234");
    assertThat(await(source.runFoldAsync("", (text, n) -> completedFuture(text + n), materializer)))
        .isEqualTo("1234");
    assertThat(await(source.runReduce(Integer::sum, materializer))).isEqualTo(10);
  }

  @Test
  void preMaterializeGivesTheValueFirstAndTheElementsLater() {
    Pair<BoundedSourceQueue<Integer>, Source<Integer, NotUsed>> early =
        Source.<Integer>queue(4).preMaterialize(materializer);
    early.first().offer(1);
    simulation.runUntilIdle();
    TestSink.Probe<Integer> first = probe(early.second()).request(9).expectNext(1);
    TestSink.Probe<Integer> second =
        probe(early.second()).request(9).expectNoMessage(Duration.ofSeconds(1));
    early.first().offer(2);
    early.first().complete();
    first.expectNext(2).expectComplete();
    second.expectNext(2).expectComplete();
    assertThat(run(Source.range(1, 3).preMaterialize(materializer).second()))
        .containsExactly(1, 2, 3);
  }
}
