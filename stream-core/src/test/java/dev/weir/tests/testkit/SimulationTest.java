package dev.weir.tests.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.weir.graph.ActorAttributes;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class SimulationTest {
  private static List<String> interleaving(long seed) {
    List<String> order = new ArrayList<>();
    try (Simulation simulation = Simulation.create(seed)) {
      for (String name : List.of("a", "b", "c")) {
        Source.range(1, 30)
            .async()
            .runWith(Sink.foreach(n -> order.add(name + n)), simulation.materializer());
      }
      simulation.runUntilIdle();
      order.add("random " + simulation.materializer().random().nextLong());
    }
    return order;
  }

  @Test
  void oneSeedGivesOneRunAndOtherSeedsGiveOthers() {
    Set<List<String>> distinct = new HashSet<>();
    for (long seed = 0; seed < 20; seed++) {
      assertThat(interleaving(seed)).hasSize(91).isEqualTo(interleaving(seed));
      distinct.add(interleaving(seed).subList(0, 90));
    }
    assertThat(distinct).hasSizeGreaterThan(15);
  }

  @Test
  void everythingRunsOnTheCallingThreadAndOnlyWhenDriven() {
    try (Simulation simulation = Simulation.create(1)) {
      var thread =
          Source.single(1)
              .map(n -> Thread.currentThread())
              .addAttributes(ActorAttributes.blockingDispatcher())
              .runWith(Sink.head(), simulation.materializer());
      assertThat(thread).isNotDone();
      assertThat(simulation.await(thread)).isSameAs(Thread.currentThread());
    }
  }

  @Test
  void awaitMovesTheClockToTheTimerAndFailsAtOnceWhenStuck() {
    try (Simulation simulation = Simulation.create(1)) {
      CompletableFuture<String> later = new CompletableFuture<>();
      simulation
          .materializer()
          .scheduler()
          .scheduleOnce(Duration.ofDays(400), () -> later.complete("now"));
      assertThat(simulation.await(later)).isEqualTo("now");
      assertThat(simulation.elapsed()).isEqualTo(Duration.ofDays(400));
      var stuck = Source.never().runWith(Sink.ignore(), simulation.materializer());
      assertThatThrownBy(() -> simulation.await(stuck))
          .isInstanceOf(AssertionError.class)
          .hasMessageContainingAll("Nothing more can happen", "seed 1");
    }
  }

  /** The planted bug: the audit stream is assumed to see each payment before the shipment does. */
  private static void shipOnlyWhatWasAudited(Simulation simulation) {
    Set<Integer> audited = new HashSet<>();
    Source<Integer, ?> orders = Source.range(1, 3);
    orders.runWith(Sink.foreach(audited::add), simulation.materializer());
    var shipped =
        orders
            .async()
            .map(n -> n)
            .async()
            .map(n -> n)
            .async()
            .filter(audited::contains)
            .runWith(Sink.seq(), simulation.materializer());
    assertThat(simulation.await(shipped)).containsExactly(1, 2, 3);
  }

  @Test
  void exploreFindsAnOrderingBugAndItsSeedReplaysIt() {
    Throwable found =
        catchThrowable(() -> Simulation.explore(1_000, SimulationTest::shipOnlyWhatWasAudited));
    assertThat(found)
        .hasMessageMatching("(?s)Failed with seed \\d+\\. Replay it with .*-Dweir.seed=.*");
    long seed = Long.parseLong(found.getMessage().replaceFirst("(?s)\\D*(\\d+).*", "$1"));
    assertThat(seed).as("most interleavings hide the bug").isPositive();
    Simulation.replay(seed - 1, SimulationTest::shipOnlyWhatWasAudited);
    assertThatThrownBy(() -> Simulation.replay(seed, SimulationTest::shipOnlyWhatWasAudited))
        .hasMessage(found.getMessage());
  }

  @Test
  void aStreamCannotDriveItsOwnSimulation() {
    try (Simulation simulation = Simulation.create(1)) {
      var done =
          Source.single(1)
              .runWith(Sink.foreach(n -> simulation.runUntilIdle()), simulation.materializer());
      assertThatThrownBy(() -> simulation.await(done)).hasMessageContaining("from inside");
    }
  }
}
