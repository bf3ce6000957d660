package dev.weir.tests.actors;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.EventStream;
import dev.weir.function.Effect;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.DeadLetter;
import dev.weir.testkit.Simulation;
import dev.weir.tests.support.CapturedLog;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Runs each test with an actor system in a simulation, and records dead letters and the log. */
public abstract class SystemTest<T> {
  protected static final Duration SECOND = Duration.ofSeconds(1);

  @RegisterExtension protected final CapturedLog log = new CapturedLog();
  protected final List<Object> events = new ArrayList<>();
  protected final List<DeadLetter> dead = new ArrayList<>();
  protected Simulation simulation;
  protected ActorSystem<T> system;

  protected abstract Behavior<T> guardian();

  @BeforeEach
  protected final void open() {
    use(Simulation.create(1));
  }

  @AfterEach
  protected final void close() {
    system.terminate();
    simulation.await(system.getWhenTerminated());
  }

  private void use(Simulation next) {
    simulation = next;
    events.clear();
    dead.clear();
    log.clear();
    system = ActorSystem.create(guardian(), "test", next.materializer());
    ActorRef<DeadLetter> collector = spawn(Behaviors.receiveMessageWithSame(dead::add));
    system.eventStream().tell(new EventStream.Subscribe<>(DeadLetter.class, collector));
  }

  protected final void explore(int runs, Effect body) {
    Simulation.explore(
        runs,
        next -> {
          use(next);
          body.apply();
          close();
        });
  }

  protected final <M> ActorRef<M> spawn(Behavior<M> behavior) {
    return system.systemActorOf(behavior);
  }

  protected final List<Object> deadMessages() {
    simulation.runUntilIdle();
    return dead.stream().map(DeadLetter::message).toList();
  }
}
