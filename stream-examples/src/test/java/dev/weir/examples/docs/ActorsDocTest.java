package dev.weir.examples.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.actors.ActorSystem;
import dev.weir.actors.AskPattern;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.SupervisorStrategy;
import dev.weir.actors.stream.ActorFlow;
import dev.weir.actors.testkit.TestProbe;
import dev.weir.runtime.ActorRef;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

/** The snippets of docs/actors.md. */
class ActorsDocTest {
  record Add(int amount, ActorRef<Integer> replyTo) {}

  static Behavior<Add> counter(int total) {
    return Behaviors.receiveMessage(
        add -> {
          int sum = Math.addExact(total, add.amount());
          add.replyTo().tell(sum);
          return counter(sum);
        });
  }

  @Test
  void asking() {
    Duration timeout = Duration.ofSeconds(30);
    try (ActorSystem<Add> system = ActorSystem.create(counter(0), "counting")) {
      CompletionStage<Integer> sum =
          AskPattern.ask(system, replyTo -> new Add(5, replyTo), timeout, system.scheduler());
      assertThat(sum.toCompletableFuture().join()).isEqualTo(5);
    }
  }

  @Test
  void streaming() {
    Duration timeout = Duration.ofSeconds(30);
    try (ActorSystem<Add> system = ActorSystem.create(counter(0), "counting")) {
      Flow<Integer, Integer, NotUsed> totals = ActorFlow.ask(system, timeout, Add::new);
      CompletionStage<List<Integer>> all =
          Source.range(1, 3).via(totals).runWith(Sink.seq(), system);
      assertThat(all.toCompletableFuture().join()).containsExactly(1, 3, 6);
    }
  }

  @Test
  void supervisingAndTesting() {
    SupervisorStrategy backoff =
        SupervisorStrategy.restartWithBackoff(Duration.ofSeconds(1), Duration.ofMinutes(1), 0.2);
    Behavior<Add> sturdy =
        Behaviors.supervise(counter(0)).onFailure(ArithmeticException.class, backoff);

    Simulation simulation = Simulation.create(42);
    ActorSystem<Add> system = ActorSystem.create(sturdy, "test", simulation.materializer());
    TestProbe<Integer> probe = TestProbe.create(system);
    system.tell(new Add(1, probe.ref()));
    system.tell(new Add(Integer.MAX_VALUE, probe.ref())); // Overflows.
    system.tell(new Add(7, probe.ref()));
    probe.expectMessage(1);
    probe.expectMessage(7); // After the restart, on virtual time.
    assertThat(simulation.elapsed()).isBetween(Duration.ofSeconds(1), Duration.ofMillis(1200));
  }
}
