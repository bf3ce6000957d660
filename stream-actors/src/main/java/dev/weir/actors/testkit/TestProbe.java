package dev.weir.actors.testkit;

import dev.weir.Done;
import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behaviors;
import dev.weir.actors.internal.Check;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.PoisonPill;
import dev.weir.testkit.ProbeQueue;
import dev.weir.testkit.Simulation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * An actor whose messages a test inspects. An expectation waits ten seconds unless it is given a
 * time, and throws an {@link AssertionError} if it is not met. In a {@link Simulation} it drives
 * the simulation, and waits in virtual time. For one thread at a time.
 */
public final class TestProbe<M> {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private record Received<M>(M message, ActorRef<Object> sender) {}

  private final ProbeQueue<Received<M>> queue;
  private final ActorSystem<?> system;
  private final ActorRef<M> ref;
  private ActorRef<Object> lastSender;

  private TestProbe(ActorSystem<?> system) {
    ProbeQueue<Received<M>> received = new ProbeQueue<>();
    this.queue = received;
    this.system = Check.notNull(system, "system");
    this.lastSender = system.deadLetters();
    this.ref =
        system.systemActorOf(
            Behaviors.<M>receive(
                (context, message) -> {
                  received.add(new Received<>(message, context.getSender()));
                  return Behaviors.same();
                }));
  }

  /** A probe that stops with the system, after the guardian. */
  public static <M> TestProbe<M> create(ActorSystem<?> system) {
    return new TestProbe<>(system);
  }

  /**
   * As {@link #create(ActorSystem)}; {@code type} only tells the compiler what the messages are.
   */
  public static <M> TestProbe<M> create(Class<M> type, ActorSystem<?> system) {
    Check.notNull(type, "type");
    return create(system);
  }

  public ActorRef<M> getRef() {
    return ref;
  }

  /** The same as {@link #getRef}. */
  public ActorRef<M> ref() {
    return ref;
  }

  /** Who sent the message that was last taken; the system's dead letters if nobody did. */
  public ActorRef<Object> getLastSender() {
    return lastSender;
  }

  /** The next message, whatever it is. */
  public M receiveMessage() {
    return receiveMessage(PATIENCE);
  }

  public M receiveMessage(Duration timeout) {
    return next("a message", timeout);
  }

  /** The next {@code n} messages, whatever they are. */
  public List<M> receiveSeveralMessages(int n) {
    Check.atLeast(0, n, "n");
    List<M> messages = new ArrayList<>();
    while (messages.size() < n) {
      messages.add(next("message " + (messages.size() + 1) + " of " + n, PATIENCE));
    }
    return messages;
  }

  public M expectMessage(M expected) {
    return expectMessage(PATIENCE, expected);
  }

  public M expectMessage(Duration timeout, M expected) {
    M message = next("message " + Check.notNull(expected, "expected"), timeout);
    if (!expected.equals(message)) {
      throw new AssertionError("Expected message " + expected + ", but got " + message);
    }
    return message;
  }

  public <T extends M> T expectMessageClass(Class<T> type) {
    return expectMessageClass(type, PATIENCE);
  }

  public <T extends M> T expectMessageClass(Class<T> type, Duration timeout) {
    M message = next("a " + Check.boxed(type, "type").getName(), timeout);
    if (!type.isInstance(message)) {
      throw new AssertionError("Expected a " + type.getName() + ", but got " + message);
    }
    return type.cast(message);
  }

  public void expectNoMessage(Duration duration) {
    Received<M> received = queue.poll(duration, system.scheduler());
    if (received != null) {
      throw new AssertionError(
          "Expected nothing for " + duration + ", but got " + received.message);
    }
  }

  public void expectTerminated(ActorRef<?> actor) {
    expectTerminated(actor, PATIENCE);
  }

  /** Waits for the actor's end, and leaves the probe's messages where they are. */
  public void expectTerminated(ActorRef<?> actor, Duration timeout) {
    ProbeQueue<Done> end = new ProbeQueue<>();
    Cancellable watch =
        Check.notNull(actor, "actor").onTermination(() -> end.add(Done.getInstance()));
    if (end.poll(timeout, system.scheduler()) == null) {
      watch.cancel();
      throw new AssertionError("Expected " + actor + " to stop, but it ran on for " + timeout);
    }
  }

  /** Stops the probe's actor, after the messages that it has been sent. */
  public void stop() {
    PoisonPill.sendTo(ref);
  }

  private M next(String expected, Duration timeout) {
    Received<M> received = queue.poll(timeout, system.scheduler());
    if (received == null) {
      throw new AssertionError("Expected " + expected + ", but nothing came within " + timeout);
    }
    lastSender = received.sender;
    return received.message;
  }
}
