package dev.weir.tests.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.stage.Watchdog;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class WatchdogTest extends StreamTest {
  private static final Duration STALL = Duration.ofSeconds(20);

  @Test
  void logsAStallOnceAndTheNextOneAgain() {
    TestSink.Probe<Integer> sink = probe(Source.repeat(1).named("orders"));
    Watchdog.start(materializer, STALL);

    simulation.advance(STALL.minusSeconds(1));
    assertThat(log.messages()).isEmpty();
    simulation.advance(STALL.multipliedBy(10));
    assertThat(log.messages())
        .singleElement()
        .asString()
        .contains("Stalled for PT20S", "'orders'", "does not pull");

    sink.request(1).expectNext(1);
    simulation.advance(STALL.multipliedBy(10));
    assertThat(log.messages()).hasSize(2);
  }

  @Test
  void saysNothingOfASlowStream() {
    Source.repeat(1).throttle(1, STALL.minusSeconds(1)).runWith(Sink.ignore(), materializer);
    Watchdog.start(materializer, STALL);

    simulation.advance(STALL.multipliedBy(50));

    assertThat(log.messages()).isEmpty();
  }

  @Test
  void ticksDoNotHideADeadlock() {
    Source.tick(Duration.ZERO, Duration.ofSeconds(3), 1)
        .via(Loops.zipping(Flow.create()))
        .runWith(Sink.ignore(), materializer);
    Watchdog.start(materializer, STALL);

    simulation.advance(STALL.multipliedBy(10));

    assertThat(log.messages()).singleElement().asString().contains("deadlock");
  }

  @Test
  void endsWhenItIsClosed() {
    probe(Source.repeat(1));
    Watchdog watchdog = Watchdog.start(materializer, STALL);
    simulation.advance(STALL.dividedBy(2));

    watchdog.close();
    simulation.advance(STALL.multipliedBy(10));

    assertThat(log.messages()).isEmpty();
  }
}
