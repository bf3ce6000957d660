package dev.weir.tests.blocking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weir.Emitter;
import dev.weir.NotUsed;
import dev.weir.graph.Attributes;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.SnapshotTest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class EmittingTest extends SnapshotTest {
  private int emitted;
  private int closed;

  private static Source<Integer, NotUsed> counting(int first, int last) {
    return Source.emitting(out -> numbers(first, last).forEach(out::emit));
  }

  private Source<Integer, NotUsed> endless() {
    return Source.emitting(
        out -> {
          try {
            while (true) {
              out.emit(emitted + 1);
              emitted++;
            }
          } finally {
            closed++;
          }
        });
  }

  @Test
  void everyElementOfALongLoopArrivesInEachRun() {
    Source<Integer, NotUsed> source = counting(1, 1_000);
    assertThat(run(source)).isEqualTo(numbers(1, 1_000));
    assertThat(run(source)).isEqualTo(numbers(1, 1_000));
  }

  @Test
  void theLoopBeginsWithDemandAndStaysABufferAhead() {
    TestSink.Probe<Integer> sink = probe(endless().named("loop"));
    simulation.runUntilIdle();
    assertThat(emitted).isZero();
    sink.request(1).expectNext(1);
    simulation.runUntilIdle();
    assertThat(emitted).isEqualTo(16);
    assertThat(stream("loop").toString()).contains("emitting");
  }

  @Test
  void anInputBufferSetsHowFarItMayBeAhead() {
    probe(endless().addAttributes(Attributes.inputBuffer(1, 1))).request(1).expectNext(1);
    simulation.runUntilIdle();
    assertThat(emitted).isEqualTo(2);
  }

  @Test
  void aCancellationRunsFinallyAndDiscardsTheRest() {
    assertThat(run(endless().take(3))).containsExactly(1, 2, 3);
    simulation.runUntilIdle();
    assertThat(closed).isOne();
    assertThat(discarded).containsExactlyInAnyOrderElementsOf(numbers(4, emitted + 1));
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aFailureComesAfterTheElementsBeforeIt() {
    TestSink.Probe<Integer> sink =
        probe(Source.<Integer>emitting(out -> numbers(1, 5).forEach(n -> out.emit(failOn(4, n)))));
    sink.request(1).expectNext(1);
    simulation.runUntilIdle();
    sink.request(2).expectNext(2).expectNext(3);
    assertThat(sink.expectError()).isSameAs(boom);
  }

  @Test
  void aFailureToCloseAfterACancellationIsLogged() {
    Source<Integer, NotUsed> source =
        Source.emitting(
            out -> {
              try (AutoCloseable unused = () -> failOn(1, 1)) {
                numbers(1, 100).forEach(out::emit);
              }
            });
    run(source.take(1));
    simulation.runUntilIdle();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void emitIsRefusedOnceTheLoopHasReturned() {
    AtomicReference<Emitter<Integer>> kept = new AtomicReference<>();
    assertThat(run(Source.<Integer>emitting(kept::set))).isEmpty();
    assertThatIllegalStateException()
        .isThrownBy(() -> kept.get().emit(1))
        .withMessageContaining("had returned");
  }

  @Test
  void twoLoopsCanWaitForEachOther() {
    assertThat(run(counting(1, 100).zipWith(counting(1, 100), (a, b) -> a - b)))
        .hasSize(100)
        .containsOnly(0);
  }

  @Test
  void aSeedReplaysTheSameInterleaving() {
    Set<List<Integer>> orders = new HashSet<>();
    for (int seed = 0; seed < 8; seed++) {
      List<List<Integer>> twice = new ArrayList<>();
      for (int time = 0; time < 2; time++) {
        try (Simulation own = Simulation.create(seed)) {
          twice.add(counting(1, 50).merge(counting(51, 100)).toList(own.materializer()));
        }
      }
      assertThat(twice.get(0)).isEqualTo(twice.get(1));
      orders.add(twice.get(0));
    }
    assertThat(orders).hasSizeGreaterThan(1);
  }
}
