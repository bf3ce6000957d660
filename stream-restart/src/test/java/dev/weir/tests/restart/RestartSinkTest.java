package dev.weir.tests.restart;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NonFailureCancellation;
import dev.weir.restart.RestartSink;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSource;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RestartSinkTest extends RestartTest {
  private final Manual wrapped = new Manual();
  private final List<Integer> received = new ArrayList<>();

  private TestSource.Probe<Integer> feed(Sink<Integer, ?> sink) {
    return TestSource.<Integer>create().to(sink).run(materializer);
  }

  @Test
  void withBackoffRestartsOnAnyCancellation() {
    Sink<Integer, ?> sink =
        Flow.<Integer>create().take(2).via(failingOnMultiplesOf(3)).to(Sink.foreach(received::add));
    Source.range(1, 7).to(RestartSink.withBackoff(SETTINGS, () -> attempt(sink))).run(materializer);
    assertNothingIsLeft();
    assertThat(received).containsExactly(1, 2, 4, 5, 7);
    assertThat(discarded).containsExactly(3, 6);
    assertThat(starts).containsExactly(0L, 100L, 300L, 700L, 1500L);
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void onFailuresPassesOnAPlainCancellation() {
    TestSource.Probe<Integer> source =
        feed(RestartSink.onFailuresWithBackoff(SETTINGS, wrapped::sink));
    wrapped.inlet(0).cancel(boom);
    source.expectNoMessage(ofMillis(100));
    wrapped.inlet(1).cancel();
    source.expectCancellationWithCause(NonFailureCancellation.NO_MORE_ELEMENTS_NEEDED);
  }

  @Test
  void anElementThatWaitsIsKeptWhenUpstreamCompletes() {
    TestSource.Probe<Integer> source = feed(RestartSink.withBackoff(SETTINGS, wrapped::sink));
    wrapped.inlet(0).request(1);
    source.expectRequest();
    wrapped.inlet(0).cancel();
    simulation.runUntilIdle();
    source.sendNext(1).sendComplete();
    simulation.advance(ofMillis(100));
    wrapped.inlet(1).requestNext(1).expectComplete();
    assertNothingIsLeft();
  }

  @Test
  void givingUpCancelsWithTheCauseAndLogsIt() {
    TestSource.Probe<Integer> source =
        feed(RestartSink.withBackoff(SETTINGS.withMaxLifetimeRestarts(0), wrapped::sink));
    wrapped.inlet(0).cancel(boom);
    source.expectCancellationWithCause(boom);
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void upstreamsFailureGoesToTheWrappedSinkAndIsLoggedIfThatShowsItToNobody() {
    feed(RestartSink.withBackoff(SETTINGS, wrapped::sink)).sendError(boom);
    wrapped.inlet(0).expectError(boom);
    assertThat(log.failures()).isEmpty();

    feed(RestartSink.<Integer>withBackoff(SETTINGS, Sink::ignore)).sendError(boom);
    assertNothingIsLeft();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void upstreamsFailureDuringABackoffIsLogged() {
    TestSource.Probe<Integer> source =
        feed(RestartSink.<Integer>withBackoff(SETTINGS, Sink::cancelled));
    source.expectNoMessage(ofMillis(50)).sendError(boom);
    assertNothingIsLeft();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void aFailureOnTheLastElementIsLogged() {
    Source.single(1)
        .to(RestartSink.withBackoff(SETTINGS, () -> Sink.<Integer>foreach(n -> failOn(1, n))))
        .run(materializer);
    assertNothingIsLeft();
    assertThat(log.failures()).containsExactly(boom);
  }
}
