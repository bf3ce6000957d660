package dev.weir.tests.actors;

import dev.weir.actors.ActorContext;
import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.EventStream;
import dev.weir.function.Effect;
import dev.weir.function.Function;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.DeadLetter;
import dev.weir.runtime.Terminated;
import dev.weir.testkit.Simulation;
import dev.weir.tests.support.CapturedLog;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Runs each test with an actor system in a simulation, and records dead letters and the log. */
abstract class ActorTest {
  static final Duration SECOND = Duration.ofSeconds(1);

  /** A message that is its own handler. */
  interface Job {
    void run(ActorContext<Job> context) throws Exception;
  }

  @RegisterExtension final CapturedLog log = new CapturedLog();
  final RuntimeException boom = new IllegalStateException("boom");
  final List<Object> events = new ArrayList<>();
  final List<DeadLetter> dead = new ArrayList<>();
  Simulation simulation;
  ActorSystem<Job> system;

  @BeforeEach
  final void open() {
    use(Simulation.create(1));
  }

  @AfterEach
  final void close() {
    system.terminate();
    simulation.await(system.getWhenTerminated());
  }

  private void use(Simulation next) {
    simulation = next;
    events.clear();
    dead.clear();
    log.clear();
    system = ActorSystem.create(worker("guardian"), "test", next.materializer());
    ActorRef<DeadLetter> collector = spawn(Behaviors.receiveMessageWithSame(dead::add));
    system.eventStream().tell(new EventStream.Subscribe<>(DeadLetter.class, collector));
  }

  final void explore(int runs, Effect body) {
    Simulation.explore(
        runs,
        next -> {
          use(next);
          body.apply();
          close();
        });
  }

  /** Runs jobs, and notes each signal in {@link #events}. */
  final Behavior<Job> worker(String name) {
    return Behaviors.receive(
        (context, job) -> {
          job.run(context);
          return Behaviors.same();
        },
        (context, signal) -> {
          events.add(
              signal instanceof Terminated
                  ? signal
                  : name + " " + signal.getClass().getSimpleName());
          return Behaviors.same();
        });
  }

  final <T> ActorRef<T> spawn(Behavior<T> behavior) {
    return system.systemActorOf(behavior);
  }

  /** Runs {@code query} inside a worker, and no longer than that takes. */
  final <R> R inside(ActorRef<Job> worker, Function<ActorContext<Job>, R> query) {
    CompletableFuture<R> result = new CompletableFuture<>();
    worker.tell(context -> result.complete(query.apply(context)));
    return simulation.await(result);
  }

  final Job note(Object event) {
    return context -> events.add(event);
  }

  final Job failWith(Exception failure) {
    return context -> {
      throw failure;
    };
  }

  final boolean hasStopped(ActorRef<?> actor) {
    simulation.runUntilIdle();
    AtomicBoolean stopped = new AtomicBoolean();
    actor.onTermination(() -> stopped.set(true)).cancel();
    return stopped.get();
  }

  final List<Object> events() {
    simulation.runUntilIdle();
    return events;
  }

  final List<Object> deadMessages() {
    simulation.runUntilIdle();
    return dead.stream().map(DeadLetter::message).toList();
  }
}
