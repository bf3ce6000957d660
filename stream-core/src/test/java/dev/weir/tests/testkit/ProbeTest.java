package dev.weir.tests.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.AbruptTerminationException;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.testkit.Simulation;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass(name = "simulated: {0}")
@ValueSource(booleans = {true, false})
class ProbeTest {
  private static final Duration MOMENT = Duration.ofMillis(1);

  private final RuntimeException boom = new IllegalStateException("boom");
  private final Materializer materializer;
  private final TestSource.Probe<Integer> source;
  private final TestSink.Probe<Integer> sink;

  ProbeTest(boolean simulated) {
    materializer = simulated ? Simulation.create(1).materializer() : Materializer.create();
    var ends =
        TestSource.<Integer>create()
            .map(n -> n * 10)
            .named("tenfold")
            .toMat(TestSink.<Integer>create(), Keep.both())
            .run(materializer);
    source = ends.first();
    sink = ends.second();
  }

  @AfterEach
  void shutDown() {
    materializer.shutdown();
  }

  @Test
  void demandElementsAndCompletionPass() {
    source.expectNoMessage(MOMENT);
    sink.request(4);
    assertThat(source.expectRequest()).isEqualTo(1);
    source.sendNext(1).sendNext(2).sendNext(3).sendNext(4).sendComplete();
    assertThat(sink.expectNext(10).expectNextN(2)).containsExactly(20, 30);
    sink.expectNextN(List.of(40)).expectComplete();
    StreamTestKit.assertAllStagesStopped(materializer);
  }

  @Test
  void aFailurePasses() {
    source.sendError(boom);
    assertThat(sink.expectError()).isSameAs(boom);
  }

  @Test
  void aCancellationPassesWithItsCause() {
    sink.request(1).cancel(boom);
    assertThat(source.expectCancellation()).isSameAs(boom);
  }

  @Test
  void aShutdownReachesBothEnds() {
    materializer.shutdown();
    assertThat(sink.expectError())
        .isInstanceOf(AbruptTerminationException.class)
        .isSameAs(source.expectCancellation());
  }

  @Test
  void aFailedExpectationSaysWhatWasExpectedAndWhatCame() {
    assertThatThrownBy(() -> sink.expectNextWithin(MOMENT, 1))
        .hasMessageStartingWith("Expected element 1, but nothing came within PT0.001S\nStream");
    sink.request(3);
    source.sendNext(1).sendNext(2).sendNext(3).sendError(boom);
    assertThatThrownBy(() -> sink.expectNext(11))
        .hasMessage("Expected element 11, but got element 10");
    assertThatThrownBy(sink::expectComplete).hasMessage("Expected completion, but got element 20");
    assertThatThrownBy(() -> sink.expectNoMessage(Duration.ofMinutes(1)))
        .hasMessage("Expected nothing for PT1M, but got element 30");
    assertThatThrownBy(sink::expectNext)
        .hasMessage("Expected an element, but got failure " + boom)
        .hasCause(boom);
  }

  @Test
  void theStagesThatAreLeftAreListed() {
    assertThatThrownBy(() -> StreamTestKit.assertAllStagesStopped(materializer, MOMENT))
        .hasMessageContainingAll(
            "TestSource in 'tenfold'", "map in 'tenfold' at ProbeTest.java:", "TestSink");
  }
}
