package dev.weir.tests.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.BackpressureTimeoutException;
import dev.weir.CompletionTimeoutException;
import dev.weir.InitialTimeoutException;
import dev.weir.StreamIdleTimeoutException;
import dev.weir.stream.Keep;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class TimeoutTest extends TimingTest {
  private void assertTimesOut(Source<?, ?> source, Class<? extends TimeoutException> type, int at) {
    assertThat(failureOf(source)).isInstanceOf(type).hasMessageContaining("PT0.1S");
    assertThat(simulation.elapsed()).isEqualTo(ms(at));
  }

  @Test
  void initialTimeoutFiresAtItsDeadline() {
    assertTimesOut(at(101).initialTimeout(ms(100)), InitialTimeoutException.class, 100);
  }

  @Test
  void initialTimeoutEndsWithTheFirstElement() {
    assertThat(run(at(99, 900).initialTimeout(ms(100)))).containsExactly(99, 900);
  }

  @Test
  void elementsDoNotPutOffACompletionTimeout() {
    assertTimesOut(
        at(50, 99, 101).completionTimeout(ms(100)), CompletionTimeoutException.class, 100);
  }

  @Test
  void eachElementPutsOffAnIdleTimeout() {
    assertTimesOut(
        at(90, 180, 270, 371).idleTimeout(ms(100)), StreamIdleTimeoutException.class, 370);
  }

  @Test
  void aBackpressureTimeoutCountsOnlyTheWaitForDemand() {
    var sink = probe(at(500, 1000, 1001).backpressureTimeout(ms(100)));
    sink.requestNext(500).expectNoMessage(ms(99)).requestNext(1000);
    assertThat(sink.expectError()).isInstanceOf(BackpressureTimeoutException.class);
    assertThat(simulation.elapsed()).isEqualTo(ms(1100));
  }

  @Test
  void aBackpressureTimeoutAlsoAwaitsTheFirstDemand() {
    var source = Source.range(1, 2).backpressureTimeout(ms(100)).initialDelay(ms(500));
    assertTimesOut(source, BackpressureTimeoutException.class, 100);
  }

  @Test
  void aTimeoutCancelsUpstreamWithItsCause() {
    var probes =
        TestSource.<Integer>create()
            .idleTimeout(ms(100))
            .toMat(TestSink.<Integer>create(), Keep.both())
            .run(materializer);
    probes.first().expectCancellationWithCause(probes.second().expectError());
  }

  @Test
  void aStreamThatEndsInTimeLeavesNoTimer() {
    Duration forever = Duration.ofSeconds(Long.MAX_VALUE);
    assertThat(run(at(5).completionTimeout(forever).idleTimeout(ms(100)))).containsExactly(5);
    assertThatThrownBy(() -> await(new CompletableFuture<>())).isInstanceOf(AssertionError.class);
    assertThat(simulation.elapsed()).isEqualTo(ms(5));
  }

  @Test
  void takesUntilTheTimeIsUp() {
    assertThat(run(at(10, 99, 101).takeWithin(ms(100)))).containsExactly(10, 99);
    assertThat(simulation.elapsed()).isEqualTo(ms(100));
    assertThat(run(Source.repeat(1).takeWithin(Duration.ZERO))).isEmpty();
  }

  @Test
  void dropsUntilTheClockEqualsTheDeadline() {
    assertThat(run(at(10, 99, 100, 101).dropWithin(ms(100)))).containsExactly(100, 101);
    assertThat(discarded).isEmpty();
  }

  @Test
  void keepAliveGoesOnTickingAtExactDeadlines() {
    assertThat(timeline(at(350, 400, 550).keepAlive(ms(100), () -> 0)))
        .isEqualTo("0@100 0@200 0@300 350@350 400@400 0@500 550@550");
  }

  @Test
  void keepAlivePrefersARealElementAndPilesNothingUp() {
    var sink = probe(at(10, 5000).keepAlive(ms(100), () -> 0));
    sink.expectNoMessage(ms(1000)).requestNext(10).expectNoMessage(ms(1000));
    sink.request(9).expectNext(0).expectNoMessage(ms(99)).expectNext(0);
  }

  @Test
  void keepAliveSkipsABeatThatFails() {
    AtomicInteger beats = new AtomicInteger();
    var source = at(350).keepAlive(ms(100), () -> failOn(2, beats.incrementAndGet()));
    assertThat(timeline(source.addAttributes(RESUME))).isEqualTo("1@100 3@300 350@350");
  }

  @Test
  void nothingIsLost() {
    account((each, source) -> source.map(List::of).keepAlive(ms(5), List::of));
    account((each, source) -> source.initialDelay(ms(7)).takeWithin(ms(49)));
    account((each, source) -> source.idleTimeout(ms(28)).backpressureTimeout(ms(21)));
  }
}
