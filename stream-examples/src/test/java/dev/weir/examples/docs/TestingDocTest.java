package dev.weir.examples.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.CallingThreadDispatcher;
import dev.weir.testkit.Simulation;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

class TestingDocTest {
  @Test
  void probes() {
    try (Simulation simulation = Simulation.create(1)) {
      var ends =
          TestSource.<Integer>create()
              .grouped(2)
              .toMat(TestSink.<List<Integer>>create(), Keep.both())
              .run(simulation.materializer());
      TestSource.Probe<Integer> source = ends.first();
      TestSink.Probe<List<Integer>> sink = ends.second();

      sink.request(2);
      source.sendNext(1).sendNext(2).sendNext(3);
      sink.expectNext(List.of(1, 2)).expectNoMessage(Duration.ofHours(1));
      source.sendComplete();
      sink.expectNext(List.of(3)).expectComplete();
      StreamTestKit.assertAllStagesStopped(simulation.materializer());
    }
  }

  @Test
  void virtualTime() {
    try (Simulation simulation = Simulation.create(1)) {
      CompletionStage<Integer> last =
          Source.range(0, 24)
              .throttle(1, Duration.ofHours(1))
              .runWith(Sink.last(), simulation.materializer());

      assertThat(simulation.await(last)).isEqualTo(24);
      assertThat(simulation.elapsed()).isEqualTo(Duration.ofDays(1));
    }
  }

  @Test
  void exploring() {
    assertThatThrownBy(TestingDocTest::assumeAnOrder).hasMessageContaining("Failed with seed");
  }

  private static void assumeAnOrder() {
    Simulation.explore(
        1_000,
        simulation -> {
          var merged = Source.single("first").async().merge(Source.single("second").async());
          var head = merged.runWith(Sink.head(), simulation.materializer());
          assertThat(simulation.await(head)).isEqualTo("first"); // Wrong for some seeds.
        });
  }

  @Test
  void callingThread() {
    try (Materializer inline =
        Materializer.builder().dispatcher(CallingThreadDispatcher.instance()).build()) {
      var sum = Source.range(1, 3).async().runWith(Sink.fold(0, Integer::sum), inline);
      assertThat(sum).isCompletedWithValue(6); // Done before runWith returned.
    }
  }
}
