package dev.weir.tests.engine;

import static dev.weir.tests.stage.Stages.passThrough;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.graph.Attributes;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class BoundaryTest extends StreamTest {
  @Test
  void orderHoldsAcrossBoundariesOfAnySize() {
    explore(
        100,
        simulation -> {
          Attributes buffer = Attributes.inputBuffer(1, simulation.random().nextInt(1, 20));
          var source = Source.range(1, 500).async().via(passThrough().async()).map(n -> n).async();
          assertThat(run(source.map(n -> n).addAttributes(buffer))).isEqualTo(numbers(1, 500));
        });
  }

  private int readAhead(Attributes attributes) {
    AtomicInteger produced = new AtomicInteger();
    probe(Source.repeat(0).map(n -> produced.incrementAndGet()).async().addAttributes(attributes));
    simulation.runUntilIdle();
    return produced.get();
  }

  @Test
  void aBoundaryHoldsNoMoreThanItsBuffer() {
    assertThat(readAhead(Attributes.none())).isEqualTo(256);
    assertThat(readAhead(Attributes.inputBuffer(1, 1))).isEqualTo(1);
    assertThat(readAhead(Attributes.inputBuffer(1, 11))).isEqualTo(11);
  }

  @Test
  void elementsPushedBeforeAFailureArriveBeforeIt() {
    var sink = probe(Source.range(1, 9).map(n -> failOn(4, n)).async());
    sink.expectNoMessage(Duration.ofSeconds(1)).request(3).expectNext(1, 2, 3).expectError(boom);
  }

  @Test
  void aCancellationCrossesWithItsCauseAndTheRestIsDiscarded() {
    var ends =
        TestSource.<Integer>create()
            .async()
            .toMat(TestSink.create(), Keep.both())
            .run(materializer);
    ends.first().sendNext(1).sendNext(2).sendNext(3);
    ends.second().requestNext(1).cancel(boom);
    ends.first().expectCancellationWithCause(boom);
    simulation.runUntilIdle();
    assertThat(discarded).containsExactlyInAnyOrder(2, 3);
  }

  @Test
  void nothingIsLost() {
    Accounting.check(
        mode,
        1000,
        test ->
            test.source()
                .grouped(3)
                .async()
                .mapConcat(group -> group)
                .via(passThrough())
                .async()
                .take(25));
  }

  @Test
  void aHookOnEitherSideGetsWhatIsLostBetweenThem() {
    List<Integer> lost = new ArrayList<>();
    try (Materializer plain = mode.configure(simulation.materializerBuilder()).build()) {
      var sink =
          Source.range(1, 3)
              .addAttributes(Attributes.onDiscard(Integer.class, lost::add))
              .async()
              .runWith(TestSink.create(), plain);
      sink.expectNoMessage(Duration.ofSeconds(1)).cancel();
      simulation.runUntilIdle();
    }
    assertThat(lost).containsExactly(1, 2, 3);
  }
}
