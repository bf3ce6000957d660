package dev.weir.tests.streamrefs;

import static dev.weir.remote.StreamRefAttributes.bufferCapacity;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.remote.StreamRefs;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** A snapshot names the node that a stream waits for, and what it waits for. */
class SnapshotTest extends SimulatedTest {
  private String explain(String node) {
    simulation.advance(A_WHILE);
    return simulation.await(nodes.on(node).snapshot()).explain();
  }

  @Test
  void aRefThatNobodyHasRun() {
    Source.repeat(1).runWith(StreamRefs.sourceRef(), nodes.on("a"));
    StreamRefs.sinkRef().to(Sink.ignore()).run(nodes.on("b"));
    assertThat(explain("a"))
        .contains("StreamRefs.sourceRef at SnapshotTest.java:")
        .contains("waits for a node to run its SourceRef");
    assertThat(explain("b")).contains("waits for a node to run its SinkRef");
    simulation.advance(Duration.ofSeconds(30));
  }

  @EveryRoute.BetweenNodes
  void aReceiverThatIsSlow(Route route) {
    var sink = route.run(nodes, Source.repeat(1), TestSink.create(), bufferCapacity(5)).second();
    assertThat(explain("a")).contains("does not pull: it waits for credit from node b");
    assertThat(simulation.await(nodes.on("b").snapshot()).streams().get(0).stages())
        .anySatisfy(
            stage -> {
              assertThat(stage.buffer().orElseThrow()).hasToString("5 of 5");
              assertThat(stage.note().orElseThrow()).contains("receives from node a");
            });
    sink.cancel();
  }

  @EveryRoute.BetweenNodes
  void aSenderThatIsIdle(Route route) {
    var source = route.run(nodes, TestSource.create(), Sink.ignore()).first();
    assertThat(explain("b")).contains("has nothing to give: it waits for elements from node a");
    assertThat(explain("a")).doesNotContain("credit");
    source.sendComplete();
  }

  @EveryRoute.BetweenNodes
  void anEndThatHasNotBeenConfirmed(Route route) {
    var sink = route.run(nodes, Source.single(1), TestSink.create()).second();
    assertThat(explain("a")).containsPattern("waits for node b.* to confirm the end");
    sink.requestNext(1).expectComplete();
  }
}
