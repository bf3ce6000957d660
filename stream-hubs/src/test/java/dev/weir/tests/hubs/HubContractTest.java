package dev.weir.tests.hubs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.runtime.Dispatcher;
import dev.weir.stage.Materializer;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import dev.weir.tests.support.CapturedLog;
import dev.weir.tests.support.Mode;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each hub under {@link Churn}. {@code -Dweir.runs=100000} tries more seeds. */
class HubContractTest {
  @RegisterExtension final CapturedLog log = new CapturedLog();

  static Stream<Named<Consumer<Churn>>> hubs() {
    return Stream.of(
        Named.of("MergeHub", Churn::merge),
        Named.of("BroadcastHub", Churn::broadcast),
        Named.of("PartitionHub", Churn::partition));
  }

  @ParameterizedTest
  @MethodSource("hubs")
  void holdsOverManySeeds(Consumer<Churn> scenario) {
    Simulation.explore(1_000, simulation -> simulate(scenario, simulation));
  }

  @ParameterizedTest
  @MethodSource("hubs")
  void aSeedReplays(Consumer<Churn> scenario) {
    for (int seed = 0; seed < 50; seed++) {
      assertThat(simulate(scenario, Simulation.create(seed)))
          .isEqualTo(simulate(scenario, Simulation.create(seed)));
    }
  }

  @ParameterizedTest
  @MethodSource("hubs")
  void holdsOnRealThreads(Consumer<Churn> scenario) {
    Dispatcher threads = Dispatcher.pool("churn", 4);
    Random random = new Random(1);
    for (int run = 0; run < 100; run++) {
      scenario.accept(
          new Churn(Materializer.builder().dispatcher(threads), random, Thread::yield, 1_000));
    }
  }

  private List<List<Long>> simulate(Consumer<Churn> scenario, Simulation simulation) {
    log.clear();
    List<Mode> modes = List.of(Mode.values());
    Mode mode = modes.get(simulation.random().nextInt(modes.size()));
    // Waiting for a stream of random length stops the others at a random point of their work.
    Runnable forAWhile =
        () ->
            simulation.await(
                Source.range(0, simulation.random().nextInt(300))
                    .runWith(Sink.ignore(), simulation.materializer()));
    Churn churn =
        new Churn(
            mode.configure(simulation.materializerBuilder()), simulation.random(), forAWhile, 20);
    scenario.accept(churn);
    return churn.deliveries();
  }
}
