package dev.weir.tests.restart;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.graph.Attributes;
import dev.weir.restart.RestartFlow;
import dev.weir.restart.RestartSettings;
import dev.weir.restart.RestartSink;
import dev.weir.restart.RestartSource;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.Accounting;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

/** The contracts, under random interleavings. {@code -Dweir.runs=100000} tries more seeds. */
class RestartContractTest extends RestartTest {
  private static final int SEEDS = 1000;
  private static final RestartSettings QUICK =
      RestartSettings.create(ofMillis(5), ofMillis(40), 0.5).withListener(event -> {});

  private static RestartSettings randomLimit(RandomGenerator random) {
    return QUICK.withMaxLifetimeRestarts(random.nextBoolean() ? -1 : random.nextInt(5));
  }

  /** Fails at random: in its factory, or on an element, before, on or after another island. */
  private Flow<Integer, Integer, ?> unreliable(RandomGenerator random) {
    if (random.nextInt(8) == 0) {
      throw boom;
    }
    Flow<Integer, Integer, ?> failing =
        Flow.fromFunction(n -> random.nextInt(8) == 0 ? failOn(n, n) : n);
    Attributes buffer = Attributes.inputBuffer(1, 1 + random.nextInt(4));
    Flow<Integer, Integer, ?> island = Flow.<Integer>create().map(n -> n).async();
    return switch (random.nextInt(4)) {
      case 0 -> failing;
      case 1 -> failing.async().addAttributes(buffer);
      case 2 -> failing.via(island).addAttributes(buffer);
      default -> Flow.<Integer>create().via(island).via(failing).addAttributes(buffer);
    };
  }

  private Flow<Integer, Integer, ?> shortLived(RandomGenerator random) {
    return unreliable(random).take(1 + random.nextInt(20));
  }

  private Flow<Integer, Integer, ?> restartFlow(RandomGenerator random, RestartSettings settings) {
    return random.nextBoolean()
        ? RestartFlow.withBackoff(settings, () -> shortLived(random))
        : RestartFlow.onFailuresWithBackoff(settings, () -> unreliable(random));
  }

  @Test
  void restartFlowAccountsForEveryElement() {
    Accounting.check(
        mode,
        SEEDS,
        run -> {
          RandomGenerator random = run.simulation().random();
          return run.source().via(restartFlow(random, randomLimit(random)));
        });
  }

  @Test
  void restartFlowKeepsOrderAndReachesTheLastElement() {
    explore(
        SEEDS,
        simulation -> {
          List<Integer> seen = new ArrayList<>();
          await(
              Source.range(1, 30)
                  .via(restartFlow(simulation.random(), QUICK))
                  .runWith(Sink.foreach(seen::add), materializer)
                  .handle((done, failure) -> failure == null));
          assertNothingIsLeft();
          assertThat(seen).isSorted();
          discarded.addAll(seen);
          assertThat(discarded).containsExactlyInAnyOrderElementsOf(numbers(1, 30));
        });
  }

  @Test
  void restartSourceAccountsForEveryElement() {
    Accounting.check(
        mode,
        SEEDS,
        run -> RestartSource.withBackoff(QUICK.withMaxLifetimeRestarts(3), run::source));
  }

  @Test
  void restartSinkAccountsForEveryElement() {
    Accounting.check(
        mode,
        SEEDS,
        run -> {
          RandomGenerator random = run.simulation().random();
          Sink<Integer, ?> sink =
              RestartSink.withBackoff(
                  randomLimit(random), () -> shortLived(random).to(run.<Integer>sink()));
          return run.source().via(Flow.fromSinkAndSource(sink, Source.<Integer>empty()));
        });
  }

  @Test
  void atLeastOnceAccountsForEveryElement() {
    Accounting.check(
        mode,
        SEEDS,
        run -> {
          RandomGenerator random = run.simulation().random();
          return run.source()
              .via(
                  RestartFlow.atLeastOnce(
                      randomLimit(random), 1 + random.nextInt(8), () -> unreliable(random)));
        });
  }

  @Test
  void atLeastOnceAnswersEveryInputInOrder() {
    explore(
        SEEDS,
        simulation -> {
          RandomGenerator random = simulation.random();
          Flow<Integer, Integer, ?> flow =
              RestartFlow.atLeastOnce(
                  QUICK.withMaxFailuresPerElement(100),
                  1 + random.nextInt(8),
                  () -> unreliable(random));
          assertThat(run(Source.range(1, 30).via(flow))).isEqualTo(numbers(1, 30));
          assertNothingIsLeft();
          assertThat(discarded).isEmpty();
          assertThat(log.messages()).isEmpty();
        });
  }
}
