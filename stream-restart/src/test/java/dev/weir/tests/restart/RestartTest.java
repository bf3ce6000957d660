package dev.weir.tests.restart;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import dev.weir.restart.RestartSettings;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import dev.weir.tests.support.StreamTest;
import java.util.ArrayList;
import java.util.List;

/** What the tests of restarts share. */
abstract class RestartTest extends StreamTest {
  static final RestartSettings SETTINGS = RestartSettings.create(ofMillis(100), ofSeconds(1), 0);

  /** The virtual time, in milliseconds, of each call of {@link #attempt}. */
  final List<Long> starts = new ArrayList<>();

  /** For a factory: notes the time. */
  final <G> G attempt(G graph) {
    starts.add(simulation.elapsed().toMillis());
    return graph;
  }

  final Flow<Integer, Integer, ?> failingOnMultiplesOf(int divisor) {
    return Flow.fromFunction(n -> n % divisor == 0 ? failOn(n, n) : n);
  }

  /** Both ends of a flow that the test operates by hand, one pair for each attempt. */
  final class Manual {
    final List<TestSink.Probe<Integer>> inlets = new ArrayList<>();
    final List<TestSource.Probe<Integer>> outlets = new ArrayList<>();

    Sink<Integer, ?> sink() {
      return TestSink.<Integer>create().mapMaterializedValue(inlets::add);
    }

    Source<Integer, ?> source() {
      return TestSource.<Integer>create().mapMaterializedValue(outlets::add);
    }

    Flow<Integer, Integer, ?> flow() {
      return attempt(Flow.fromSinkAndSource(sink(), source()));
    }

    TestSink.Probe<Integer> inlet(int attempt) {
      simulation.runUntilIdle();
      return inlets.get(attempt);
    }

    TestSource.Probe<Integer> outlet(int attempt) {
      simulation.runUntilIdle();
      return outlets.get(attempt);
    }
  }

  final void assertNothingIsLeft() {
    StreamTestKit.assertAllStagesStopped(materializer);
  }
}
