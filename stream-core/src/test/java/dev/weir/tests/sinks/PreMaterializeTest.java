package dev.weir.tests.sinks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.graph.Attributes;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PreMaterializeTest extends SinkTestBase {
  @Test
  void aMaterializedSourceWaitsAndCanBeRunOnce() {
    var source = counted(3).runWith(Sink.<Integer>source(), materializer);
    simulation.advance(Duration.ofDays(1));
    assertThat(emitted).isEmpty();
    assertThat(run(source)).containsExactly(1, 2, 3);
    assertThat(failureOf(source)).hasMessageContaining("more than once");
  }

  @Test
  void aMaterializedSourceCarriesCausesBothWays() {
    var failed = Source.failed(boom).runWith(Sink.source(), materializer);
    simulation.runUntilIdle();
    assertThat(failureOf(failed)).isSameAs(boom);
    var run = byHand(Sink.source());
    probe(run.second()).cancel(boom);
    run.first().expectCancellationWithCause(boom);
    assertThat(log.failures()).isEmpty();
  }

  @Test
  void aSinksValueIsThereBeforeItsSource() {
    var sink = Sink.<Integer>seq().preMaterialize(materializer);
    simulation.runUntilIdle();
    counted(3).runWith(sink.second(), materializer);
    assertThat(await(sink.first())).containsExactly(1, 2, 3);
    assertThat(byHand(sink.second()).first().expectCancellation())
        .hasMessageContaining("more than once");
  }

  @Test
  void aSinksFailureIsUpstreamsCause() {
    var sink = Sink.<Integer>foreach(n -> failOn(1, n)).preMaterialize(materializer);
    byHand(sink.second()).first().sendNext(1).expectCancellationWithCause(boom);
    assertThat(failureOf(sink.first())).isSameAs(boom);
  }

  @Test
  void aFlowsValueIsThereBeforeItsNeighbours() {
    var flow =
        Flow.<Integer>create()
            .map(n -> -n)
            .watchTermination(Keep.right())
            .preMaterialize(materializer);
    simulation.runUntilIdle();
    assertThat(run(counted(2).via(flow.second()))).containsExactly(-1, -2);
    assertThat(await(flow.first())).isSameAs(Done.getInstance());
    StreamTestKit.assertAllStagesStopped(materializer);
  }

  @Test
  void nothingIsLostBetweenTheRuns() {
    explore(
        200,
        simulation -> {
          var random = simulation.random();
          List<Integer> delivered = new ArrayList<>();
          var flow = Flow.<Integer>create().preMaterialize(materializer).second();
          var queue =
              anySource()
                  .via(flow)
                  .runWith(
                      Sink.<Integer>queue(50).addAttributes(Attributes.inputBuffer(1, 1)),
                      materializer);
          for (int step = random.nextInt(30); step > 0; step--) {
            queue.pull().thenAccept(next -> next.ifPresent(delivered::add));
            if (random.nextBoolean()) {
              simulation.runUntilIdle();
            }
          }
          if (random.nextBoolean()) {
            queue.cancel();
          } else {
            materializer.shutdown();
          }
          assertAccountedFor(delivered);
        });
  }
}
