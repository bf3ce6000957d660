package dev.weir.tests.sinks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProcessorTest extends SinkTestBase {
  private final Flow<Integer, Integer, NotUsed> doubling = Flow.fromFunction(n -> n * 2);

  @Test
  void eachRunGetsAProcessorOfItsOwn() {
    var source =
        Source.range(1, 3).via(Flow.fromProcessor(() -> doubling.toProcessor().run(materializer)));
    assertThat(run(source)).containsExactly(2, 4, 6);
    assertThat(run(source)).containsExactly(2, 4, 6);
  }

  @Test
  void theValueComesWithTheProcessor() {
    var flow =
        Flow.fromFlowProcessorMat(
            () -> Pair.create(doubling.toFlowProcessor().run(materializer), "value"));
    var values =
        Source.range(1, 3)
            .viaMat(flow, Keep.right())
            .toMat(Sink.<Integer>seq(), Keep.both())
            .run(materializer);
    assertThat(values.first()).isEqualTo("value");
    assertThat(await(values.second())).containsExactly(2, 4, 6);
  }

  @Test
  void failureAndCancellationPassThrough() {
    var flow = Flow.fromFlowProcessor(() -> doubling.toFlowProcessor().run(materializer));
    assertThat(failureOf(failingAfter(2).via(flow))).isSameAs(boom);
    assertThat(run(Source.repeat(1).via(flow).take(2))).containsExactly(2, 2);
    StreamTestKit.assertAllStagesStopped(materializer);
    assertThat(log.failures()).isEmpty();
  }

  @Test
  void aMissingProcessorFailsTheRun() {
    var graph =
        Source.single(1).via(Flow.<Integer, Integer>fromProcessor(() -> null)).to(Sink.ignore());
    assertThatThrownBy(() -> graph.run(materializer))
        .hasMessage("The processor from create must not be null");
    assertThatThrownBy(() -> Flow.fromProcessor(null)).hasMessage("create must not be null");
  }

  @Test
  void nothingIsLostBetweenTheProcessorsEnds() {
    explore(
        100,
        simulation -> {
          List<Integer> delivered = new ArrayList<>();
          var flow =
              Flow.fromProcessor(() -> Flow.<Integer>create().toProcessor().run(materializer));
          anySource()
              .via(flow)
              .take(simulation.random().nextInt(40))
              .runWith(Sink.<Integer>foreach(delivered::add), materializer);
          simulation.runUntilIdle();
          assertAccountedFor(delivered);
        });
  }
}
