package dev.weir.tests.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.weir.runtime.Scheduler;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.ProbeQueue;
import dev.weir.testkit.Simulation;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProbeQueueTest {
  private final ProbeQueue<String> queue = new ProbeQueue<>();

  @Test
  void aPollDrivesASimulationUntilAnItemComesOrTheTimeIsUp() {
    try (Simulation simulation = Simulation.create(1)) {
      Scheduler scheduler = simulation.materializer().scheduler();
      Source.single("late")
          .initialDelay(Duration.ofHours(2))
          .runWith(Sink.foreach(queue::add), simulation.materializer());

      assertThat(queue.poll(Duration.ofHours(1), scheduler)).isNull();
      assertThat(queue.poll(Duration.ofDays(1), scheduler)).isEqualTo("late");
      assertThat(simulation.elapsed()).isEqualTo(Duration.ofHours(2));
    }
  }

  @Test
  void aNullIsRefusedByName() {
    assertThatNullPointerException()
        .isThrownBy(() -> queue.add(null))
        .withMessage("item must not be null");
    assertThatNullPointerException()
        .isThrownBy(() -> queue.poll(Duration.ZERO, null))
        .withMessage("scheduler must not be null");
  }
}
