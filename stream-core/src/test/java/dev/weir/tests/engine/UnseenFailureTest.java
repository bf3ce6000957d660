package dev.weir.tests.engine;

import static dev.weir.tests.stage.Stages.passThrough;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.graph.Attributes;
import dev.weir.stream.Keep;
import dev.weir.stream.RunnableGraph;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.tests.support.StreamTest;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class UnseenFailureTest extends StreamTest {
  private List<Throwable> logged(RunnableGraph<?> graph) {
    log.clear();
    graph.run(materializer);
    StreamTestKit.assertAllStagesStopped(materializer);
    return log.failures();
  }

  @Test
  void aFailureIsLoggedOnceIfTheSinksFutureWasDropped() {
    var failing = Source.range(1, 5).map(n -> failOn(2, n)).async().via(passThrough());
    assertThat(logged(failing.toMat(Sink.ignore(), Keep.right()))).isEmpty();
    assertThat(logged(failing.watchTermination(Keep.right()).to(Sink.ignore()))).isEmpty();
    assertThat(logged(failing.to(Sink.ignore()))).containsExactly(boom);
    assertThat(log.messages())
        .singleElement()
        .asString()
        .matches("ignore at UnseenFailureTest.java:\\d+ failed");
  }

  @Test
  void aFailureThatComesAfterTheCancellationIsLoggedOnce() {
    explore(
        50,
        simulation -> {
          Source<Integer, ?> failed = Source.failed(boom);
          var late =
              switch (simulation.random().nextInt(3)) {
                case 0 -> failed;
                case 1 -> failed.async();
                default -> failed.via(passThrough());
              };
          assertThat(logged(late.to(Sink.cancelled()))).containsExactly(boom);
        });
  }

  @Test
  void aThrowingHookIsLoggedAndTheStreamGoesOn() {
    Attributes throwing =
        Attributes.onDiscard(
            Integer.class,
            n -> {
              throw new IOException("hook");
            });
    assertThat(run(Source.range(1, 3).map(n -> failOn(2, n)).addAttributes(RESUME.and(throwing))))
        .containsExactly(1, 3);
    assertThat(log.failures()).singleElement().isInstanceOf(IOException.class);
  }
}
