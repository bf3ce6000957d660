package dev.weir.actors.testkit;

import dev.weir.Done;
import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.EventStream;
import dev.weir.actors.Props;
import dev.weir.actors.internal.Check;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.DeadLetter;
import dev.weir.runtime.PoisonPill;
import dev.weir.runtime.Scheduler;
import dev.weir.stage.Materializer;
import dev.weir.testkit.ProbeQueue;
import java.time.Duration;

/**
 * An actor system for a test, which starts actors and probes from outside. They are {@linkplain
 * ActorSystem#systemActorOf system actors}. Waiting is as for a {@link TestProbe}.
 */
public final class ActorTestKit implements AutoCloseable {
  private final ActorSystem<Void> system;

  private ActorTestKit(ActorSystem<Void> system) {
    this.system = system;
  }

  /** On real threads and real time. */
  public static ActorTestKit create() {
    return create("test");
  }

  /** As {@link #create()}, for a system of this name. */
  public static ActorTestKit create(String name) {
    return new ActorTestKit(ActorSystem.create(Behaviors.empty(), name));
  }

  /** With the threads and the clock of {@code environment}, such as a simulation's materializer. */
  public static ActorTestKit create(Materializer environment) {
    return environment instanceof ActorSystem<?> system
        ? create(system)
        : new ActorTestKit(ActorSystem.create(Behaviors.empty(), "test", environment));
  }

  /** Around a system that exists. Shutting the kit down ends that. */
  @SuppressWarnings("unchecked") // Nothing can be told to a ref of Void.
  public static ActorTestKit create(ActorSystem<?> system) {
    return new ActorTestKit((ActorSystem<Void>) Check.notNull(system, "system"));
  }

  /** The system that the kit's actors live in. */
  public ActorSystem<Void> system() {
    return system;
  }

  /** The system's scheduler. */
  public Scheduler scheduler() {
    return system.scheduler();
  }

  /** Starts an actor with a generated name. */
  public <T> ActorRef<T> spawn(Behavior<T> behavior) {
    return system.systemActorOf(behavior);
  }

  /** Starts an actor with this name. */
  public <T> ActorRef<T> spawn(Behavior<T> behavior, String name) {
    return spawn(behavior, name, Props.empty());
  }

  /** Starts an actor with a generated name and these props. */
  public <T> ActorRef<T> spawn(Behavior<T> behavior, Props props) {
    return spawn(behavior, "anonymous-" + TestProbe.NAMED.incrementAndGet(), props);
  }

  /** Starts an actor with this name and these props. */
  public <T> ActorRef<T> spawn(Behavior<T> behavior, String name, Props props) {
    return system.systemActorOf(behavior, name, props);
  }

  /** Stops an actor after the messages that it has been sent, and waits for that. */
  public void stop(ActorRef<?> actor) {
    stop(actor, TestProbe.PATIENCE);
  }

  /** As {@link #stop(ActorRef)}, within {@code timeout}. */
  public void stop(ActorRef<?> actor, Duration timeout) {
    PoisonPill.sendTo(actor);
    TestProbe.awaitEnd(actor, timeout, scheduler());
  }

  /** A new probe in the kit's system. */
  public <M> TestProbe<M> createTestProbe() {
    return TestProbe.create(system);
  }

  /** As {@link #createTestProbe()}, with the type of its messages spelled out. */
  public <M> TestProbe<M> createTestProbe(Class<M> type) {
    return TestProbe.create(type, system);
  }

  /** As {@link #createTestProbe()}, with a name to tell it from others. */
  public <M> TestProbe<M> createTestProbe(String name) {
    return TestProbe.create(name, system);
  }

  /** As {@link #createTestProbe(String)}, with the type of its messages spelled out. */
  public <M> TestProbe<M> createTestProbe(String name, Class<M> type) {
    return TestProbe.create(name, type, system);
  }

  /** A probe that gets every dead letter from now on, unhandled and overflowing messages too. */
  public TestProbe<DeadLetter> createDeadLetterProbe() {
    TestProbe<DeadLetter> probe = createTestProbe();
    system.eventStream().tell(new EventStream.Subscribe<>(DeadLetter.class, probe.ref()));
    return probe;
  }

  /** {@linkplain #shutdown Shuts down} the kit's system. */
  public void shutdownTestKit() {
    shutdown(system);
  }

  /** The same as {@link #shutdownTestKit}. */
  @Override
  public void close() {
    shutdownTestKit();
  }

  /**
   * Terminates a system, and throws an {@link AssertionError} unless it ends within ten seconds.
   */
  public static void shutdown(ActorSystem<?> system) {
    Check.notNull(system, "system").terminate();
    ProbeQueue<Done> end = new ProbeQueue<>();
    system.getWhenTerminated().thenAccept(end::add);
    if (end.poll(TestProbe.PATIENCE, system.scheduler()) == null) {
      throw new AssertionError(
          "System '" + system.name() + "' did not end within " + TestProbe.PATIENCE);
    }
  }
}
