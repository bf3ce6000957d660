package dev.weir.tests.hubs;

import dev.weir.NotUsed;
import dev.weir.stage.Materializer;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSource;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;

/** What the tests of the three hubs share. */
abstract class HubTest extends StreamTest {
  static final Duration A_WHILE = Duration.ofSeconds(1);

  final <T> TestSource.Probe<T> producer(Sink<T, NotUsed> hub) {
    return TestSource.<T>create().to(hub).run(materializer);
  }

  /** A second materializer in the same simulation. */
  final Materializer otherMaterializer() {
    return mode.configure(simulation.materializerBuilder()).build();
  }

  /** The numbers from 1 to {@code last}, and then {@link #boom}. */
  final Source<Integer, NotUsed> failingAfter(int last) {
    return Source.range(1, last + 1).map(n -> failOn(last + 1, n));
  }

  final void assertAllStopped() {
    StreamTestKit.assertAllStagesStopped(materializer);
  }
}
