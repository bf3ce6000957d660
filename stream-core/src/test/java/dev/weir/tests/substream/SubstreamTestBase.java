package dev.weir.tests.substream;

import dev.weir.NotUsed;
import dev.weir.function.Function;
import dev.weir.graph.ActorAttributes;
import dev.weir.graph.Attributes;
import dev.weir.graph.Supervision;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Sources that record what happens to them, and inner sources that a test operates by hand. */
abstract class SubstreamTestBase extends StreamTest {
  static final Duration A_WHILE = Duration.ofSeconds(1);

  final List<String> events = new ArrayList<>();
  final List<TestSource.Probe<Integer>> inners = new ArrayList<>();
  final List<Throwable> decisions = new ArrayList<>();

  /** A source from 1 to {@code last} that notes each element in {@link #events}. */
  Source<Integer, NotUsed> traced(String label, int last) {
    return Source.range(1, last).filter(n -> events.add(label + n));
  }

  /** A source whose probe is added to {@link #inners} in each run. */
  Source<Integer, Boolean> byHand() {
    return TestSource.<Integer>create().mapMaterializedValue(inners::add);
  }

  /** The probe of the {@code index}th run of {@link #byHand}. */
  TestSource.Probe<Integer> inner(int index) {
    simulation.runUntilIdle();
    return inners.get(index);
  }

  /** Notes each question in {@link #decisions}. */
  Attributes deciding(Supervision.Directive answer) {
    return ActorAttributes.withSupervisionStrategy(
        failure -> {
          decisions.add(failure);
          return answer;
        });
  }

  <T> Driven<T> drive(Function<Source<Integer, ?>, Source<T, ?>> operators) throws Exception {
    List<TestSource.Probe<Integer>> upstream = new ArrayList<>();
    TestSink.Probe<T> sink =
        probe(operators.apply(TestSource.<Integer>create().mapMaterializedValue(upstream::add)));
    return new Driven<>(upstream.get(0), sink);
  }

  void assertAllStopped() {
    StreamTestKit.assertAllStagesStopped(materializer);
  }

  record Driven<T>(TestSource.Probe<Integer> in, TestSink.Probe<T> out) {}
}
