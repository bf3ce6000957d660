package dev.weir.tests.streamrefs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.weir.remote.RemoteStreamFailure;
import dev.weir.testkit.Simulation;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;

/** Three simulated nodes for each test, on which no stage may be left at its end. */
abstract class SimulatedTest {
  static final Duration A_WHILE = Duration.ofSeconds(2);

  final Simulation simulation = Simulation.create(1);
  final Nodes nodes = new Nodes(simulation);
  final LoggedFailures logged = new LoggedFailures();

  @AfterEach
  void nothingIsLeft() {
    try (simulation;
        logged) {
      nodes.assertAllStagesStopped();
    }
  }

  Throwable failureOf(CompletionStage<?> result) {
    Throwable thrown = catchThrowable(() -> simulation.await(result));
    assertThat(thrown).isInstanceOf(CompletionException.class);
    return thrown.getCause();
  }

  static List<Integer> numbers(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  /** On one node a failure arrives as it is, and from another as a stand-in. */
  static void assertStandsFor(Throwable arrived, Throwable original) {
    if (arrived != original) {
      assertThat(arrived)
          .isInstanceOfSatisfying(
              RemoteStreamFailure.class,
              remote -> assertThat(remote.className()).isEqualTo(original.getClass().getName()))
          .hasMessageContaining(original.getMessage());
    }
  }
}
