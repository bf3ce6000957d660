package dev.weir.tests.actors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.Props;
import dev.weir.actors.SupervisorStrategy;
import dev.weir.actors.testkit.BehaviorTestKit;
import dev.weir.actors.testkit.SpawnTask;
import dev.weir.actors.testkit.TestProbe;
import dev.weir.runtime.ActorRef;
import dev.weir.stage.Materializer;
import dev.weir.testkit.CallingThreadDispatcher;
import dev.weir.testkit.Simulation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArraySet;
import org.junit.jupiter.api.Test;

/** The same actors, unchanged, in every environment. */
class EnvironmentTest {
  private final Set<Thread> threads = new CopyOnWriteArraySet<>();

  /** Three nested spawns, of three message types. */
  private Behavior<ActorRef<String>> top() {
    return Behaviors.receive(
        (context, replyTo) -> {
          context.spawn(numbers(replyTo), "numbers").tell(21);
          return Behaviors.same();
        });
  }

  private Behavior<Integer> numbers(ActorRef<String> replyTo) {
    return Behaviors.receive(
        (context, n) -> {
          context.spawn(durations(replyTo), "durations").tell(Duration.ofSeconds(2L * n));
          return Behaviors.same();
        });
  }

  private Behavior<Duration> durations(ActorRef<String> replyTo) {
    return Behaviors.receive(
        (context, duration) -> {
          context.spawn(texts(replyTo), "texts").tell(duration.toString());
          return Behaviors.same();
        });
  }

  private Behavior<String> texts(ActorRef<String> replyTo) {
    return Behaviors.receive(
        (context, text) -> {
          threads.add(Thread.currentThread());
          replyTo.tell(text + " at " + context.getSelf().path());
          return Behaviors.same();
        });
  }

  private static final String ANSWER = "PT42S at weir://test/user/numbers/durations/texts";

  private static void check(ActorSystem<ActorRef<String>> system) {
    try (system) {
      TestProbe<String> probe = TestProbe.create(system);
      system.tell(probe.ref());
      probe.expectMessage(Duration.ofMinutes(1), ANSWER);
    }
  }

  @Test
  void standard() {
    check(ActorSystem.create(top(), "test"));
    assertThat(threads).hasSize(1).doesNotContain(Thread.currentThread());
  }

  @Test
  void callingThread() {
    Materializer environment =
        Materializer.builder().dispatcher(CallingThreadDispatcher.instance()).build();
    check(ActorSystem.create(top(), "test", environment));
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @Test
  void simulated() {
    Simulation.explore(
        50, simulation -> check(ActorSystem.create(top(), "test", simulation.materializer())));
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @Test
  void synchronousKit() {
    try (BehaviorTestKit<ActorRef<String>> kit = BehaviorTestKit.create(top())) {
      TestProbe<String> probe = TestProbe.create(kit.system());
      kit.getRef().tell(probe.ref());
      for (String name : List.of("numbers", "durations", "texts")) {
        SpawnTask<?> task = kit.expectSpawn(name);
        assertThat(kit.spawns()).isEmpty();
        probe.expectNoMessage(Duration.ofHours(1));
        task.run();
        assertThat(task.isPending()).isFalse();
      }
      probe.expectMessage(Duration.ZERO, ANSWER);
    }
  }

  @Test
  void aSpawnThatWasNeverRunDoesNotHoldUpItsParent() {
    Behavior<String> child =
        Behaviors.setup(
            context -> {
              threads.add(Thread.currentThread());
              return Behaviors.empty();
            });
    BehaviorTestKit<String> kit =
        BehaviorTestKit.create(
            Behaviors.setup(
                context -> {
                  context.spawnAnonymous(child);
                  return Behaviors.receiveMessage(message -> Behaviors.stopped());
                }));
    SpawnTask<?> task = kit.expectSpawn();
    assertThat(task.behavior()).isSameAs(child);
    assertThat(task.isPending()).isTrue();
    kit.run("stop");
    task.run();
    assertThat(kit.isAlive()).isFalse();
    assertThat(threads).isEmpty();
  }

  @Test
  void aChildInheritsItsParentsDispatcher() {
    try (ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "test")) {
      Props here = Props.empty().withDispatcher(CallingThreadDispatcher.instance());
      system.systemActorOf(top(), "top", here).tell(TestProbe.<String>create(system).ref());
      assertThat(threads).containsExactly(Thread.currentThread());
    }
  }

  private static Behavior<Void> chain(int length, CompletableFuture<Integer> depth) {
    return Behaviors.setup(
        context -> {
          if (length == 0) {
            depth.complete(context.getSelf().path().elements().size());
          } else {
            context.spawn(chain(length - 1, depth), "c");
          }
          return Behaviors.empty();
        });
  }

  @Test
  void aDeepTreeStartsAndStopsOnAFlatStack() {
    Simulation simulation = Simulation.create(0);
    CompletableFuture<Integer> depth = new CompletableFuture<>();
    ActorSystem<Void> system =
        ActorSystem.create(chain(3_000, depth), "test", simulation.materializer());
    assertThat(simulation.await(depth)).isEqualTo(3_001);
    system.terminate();
    simulation.await(system.getWhenTerminated());
  }

  private static List<String> trace(long seed) {
    Simulation simulation = Simulation.create(seed);
    List<String> trace = new ArrayList<>();
    Behavior<String> flaky =
        Behaviors.receive(
            (context, message) -> {
              trace.add(context.getSelf() + " at " + simulation.elapsed());
              throw new IllegalStateException();
            });
    SupervisorStrategy backoff =
        SupervisorStrategy.restartWithBackoff(Duration.ofSeconds(1), Duration.ofSeconds(9), 1)
            .withLoggingEnabled(false);
    Behavior<Void> guardian =
        Behaviors.setup(
            context -> {
              Set<ActorRef<String>> hashed = new HashSet<>();
              for (int i = 0; i < 20; i++) {
                hashed.add(context.spawnAnonymous(Behaviors.supervise(flaky).onFailure(backoff)));
              }
              hashed.forEach(child -> List.of("a", "b").forEach(child::tell));
              return Behaviors.empty();
            });
    ActorSystem.create(guardian, "test", simulation.materializer());
    simulation.advance(Duration.ofMinutes(1));
    return trace;
  }

  @Test
  void aSeedReplaysItsRunEvenThroughAHashSetOfRefs() {
    assertThat(trace(7)).hasSize(40).isEqualTo(trace(7)).isNotEqualTo(trace(8));
  }
}
