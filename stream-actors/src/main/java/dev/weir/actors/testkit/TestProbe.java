package dev.weir.actors.testkit;

import dev.weir.Done;
import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.Props;
import dev.weir.actors.internal.Check;
import dev.weir.function.Creator;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.PoisonPill;
import dev.weir.runtime.Scheduler;
import dev.weir.testkit.ProbeQueue;
import dev.weir.testkit.Simulation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An actor whose messages a test inspects. An expectation waits ten seconds unless it is given a
 * time, and throws an {@link AssertionError} if it is not met. In a {@link Simulation} it drives
 * the simulation, and waits in virtual time. For one thread at a time.
 */
public final class TestProbe<M> {
  static final Duration PATIENCE = Duration.ofSeconds(10);
  static final Duration PAUSE = Duration.ofMillis(100);
  static final AtomicLong NAMED = new AtomicLong();

  private record Received<M>(M message, ActorRef<Object> sender) {}

  private final ProbeQueue<Received<M>> queue;
  private final ActorSystem<?> system;
  private final ActorRef<M> ref;
  private ActorRef<Object> lastSender;

  private TestProbe(@Nullable String name, ActorSystem<?> system) {
    ProbeQueue<Received<M>> received = new ProbeQueue<>();
    this.queue = received;
    this.system = Check.notNull(system, "system");
    this.lastSender = system.deadLetters();
    Behavior<M> keeping =
        Behaviors.<M>receive(
            (context, message) -> {
              received.add(new Received<>(message, context.getSender()));
              return Behaviors.same();
            });
    this.ref =
        name == null
            ? system.systemActorOf(keeping)
            : system.systemActorOf(keeping, name + "-" + NAMED.incrementAndGet(), Props.empty());
  }

  /** A probe that stops with the system, after the guardian. */
  public static <M> TestProbe<M> create(ActorSystem<?> system) {
    return new TestProbe<>(null, system);
  }

  /** As {@link #create(ActorSystem)}, for an actor whose name is {@code name} and a number. */
  public static <M> TestProbe<M> create(String name, ActorSystem<?> system) {
    return new TestProbe<>(Check.notNull(name, "name"), system);
  }

  /** Both {@link #create(String, ActorSystem)} and {@link #create(Class, ActorSystem)}. */
  public static <M> TestProbe<M> create(String name, Class<M> type, ActorSystem<?> system) {
    Check.notNull(type, "type");
    return create(name, system);
  }

  /**
   * As {@link #create(ActorSystem)}; {@code type} only tells the compiler what the messages are.
   */
  public static <M> TestProbe<M> create(Class<M> type, ActorSystem<?> system) {
    Check.notNull(type, "type");
    return create(system);
  }

  /** The ref to hand to the actor under test. */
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
    return receiveMessage(getRemainingOrDefault());
  }

  /** The next message, which must come within {@code timeout}. */
  public M receiveMessage(Duration timeout) {
    return next("a message", timeout);
  }

  /** The next {@code n} messages, whatever they are. */
  public List<M> receiveSeveralMessages(int n) {
    Check.atLeast(0, n, "n");
    List<M> messages = new ArrayList<>();
    while (messages.size() < n) {
      messages.add(next("message " + (messages.size() + 1) + " of " + n, getRemainingOrDefault()));
    }
    return messages;
  }

  /** The next {@code n} messages, all within {@code timeout}. */
  public List<M> receiveSeveralMessages(int n, Duration timeout) {
    Check.atLeast(0, n, "n");
    Supplier<Duration> left = countdown(timeout);
    List<M> messages = new ArrayList<>();
    while (messages.size() < n) {
      messages.add(next("message " + (messages.size() + 1) + " of " + n, left.get()));
    }
    return messages;
  }

  /** The next message, which must equal {@code expected}. */
  public M expectMessage(M expected) {
    return expectMessage(getRemainingOrDefault(), expected);
  }

  /** The next message, which must equal {@code expected} and come within {@code timeout}. */
  public M expectMessage(Duration timeout, M expected) {
    M message = next("message " + Check.notNull(expected, "expected"), timeout);
    if (!expected.equals(message)) {
      throw new AssertionError("Expected message " + expected + ", but got " + message);
    }
    return message;
  }

  /** The next message, which must be an instance of {@code type}. */
  public <T extends M> T expectMessageClass(Class<T> type) {
    return expectMessageClass(type, getRemainingOrDefault());
  }

  /**
   * The next message, which must be an instance of {@code type} and come within {@code timeout}.
   */
  public <T extends M> T expectMessageClass(Class<T> type, Duration timeout) {
    M message = next("a " + Check.boxed(type, "type").getName(), timeout);
    if (!type.isInstance(message)) {
      throw new AssertionError("Expected a " + type.getName() + ", but got " + message);
    }
    return type.cast(message);
  }

  /** As {@link #fishForMessage(Duration, String, Function)}, without a hint. */
  public List<M> fishForMessage(Duration max, Function<? super M, FishingOutcome> fisher) {
    return fishForMessage(max, "", fisher);
  }

  /**
   * Takes messages until {@code fisher} says that it is {@linkplain FishingOutcomes#complete
   * complete}, which must be within {@code max}. Returns those that it collected, and the last.
   */
  public List<M> fishForMessage(
      Duration max, String hint, Function<? super M, FishingOutcome> fisher) {
    Check.notNull(fisher, "fisher");
    String about = Check.notNull(hint, "hint").isEmpty() ? "" : " (" + hint + ")";
    Scheduler clock = system.scheduler();
    long end = clock.nanoTime() + Check.notNegative(max, "max").toNanos();
    List<M> caught = new ArrayList<>();
    for (long left = end - clock.nanoTime(); ; ) {
      M message =
          next("the message that was fished for" + about, Duration.ofNanos(Math.max(0, left)));
      FishingOutcome outcome = Check.notNull(fisher.apply(message), "The result of fisher");
      if (outcome.error != null) {
        throw new AssertionError(outcome.error + about + ", at message " + message);
      }
      if (outcome != FishingOutcome.IGNORE) {
        caught.add(message);
      }
      if (outcome == FishingOutcome.COMPLETE) {
        return caught;
      }
      left = end - clock.nanoTime();
      if (left < 0) {
        throw new AssertionError(
            "Fished for " + max + about + " in vain; the last message was " + message);
      }
    }
  }

  /** As {@link #awaitAssert(Duration, Creator)}, for as long as any expectation waits. */
  public <A extends @Nullable Object> A awaitAssert(Creator<A> assertion) {
    return awaitAssert(getRemainingOrDefault(), assertion);
  }

  /** As {@link #awaitAssert(Duration, Duration, Creator)}, every 100 ms. */
  public <A extends @Nullable Object> A awaitAssert(Duration max, Creator<A> assertion) {
    return awaitAssert(max, PAUSE, assertion);
  }

  /**
   * Calls {@code assertion} until it no longer throws, and returns its result. After {@code max},
   * what it threw last is thrown from here.
   */
  public <A extends @Nullable Object> A awaitAssert(
      Duration max, Duration interval, Creator<A> assertion) {
    Check.positive(interval, "interval");
    Check.notNull(assertion, "assertion");
    Supplier<Duration> left = countdown(max);
    while (true) {
      try {
        return assertion.create();
      } catch (RuntimeException | AssertionError notYet) {
        if (left.get().isZero()) {
          throw notYet;
        }
      } catch (Exception notYet) {
        if (left.get().isZero() || notYet instanceof InterruptedException) {
          throw new AssertionError("The assertion still threw " + notYet, notYet);
        }
      }
      new ProbeQueue<Done>()
          .poll(Collections.min(List.of(interval, left.get())), system.scheduler());
    }
  }

  /** As {@link #within(Duration, Duration, Creator)}, with no minimum. */
  public <T extends @Nullable Object> T within(Duration max, Creator<T> body) {
    return within(Duration.ZERO, max, body);
  }

  /**
   * Runs {@code body}, which must take from {@code min} to {@code max}. Inside it, this probe's
   * expectations wait for the time that is left.
   */
  public <T extends @Nullable Object> T within(Duration min, Duration max, Creator<T> body) {
    return queue.within(min, max, system.scheduler(), body);
  }

  /** How long an expectation that is given no time would wait now. */
  public Duration getRemainingOrDefault() {
    return queue.remainingOr(PATIENCE, system.scheduler());
  }

  /** Gives what is left of {@code time}, from now. */
  private Supplier<Duration> countdown(Duration time) {
    Scheduler clock = system.scheduler();
    long end = clock.nanoTime() + Check.notNegative(time, "The time").toNanos();
    return () -> Duration.ofNanos(Math.max(0, end - clock.nanoTime()));
  }

  /** Nothing arrives for 100 ms. */
  public void expectNoMessage() {
    expectNoMessage(PAUSE);
  }

  /** Nothing arrives for {@code duration}. */
  public void expectNoMessage(Duration duration) {
    Received<M> received = queue.poll(duration, system.scheduler());
    if (received != null) {
      throw new AssertionError(
          "Expected nothing for " + duration + ", but got " + received.message);
    }
  }

  /** As {@link #expectTerminated(ActorRef, Duration)}, within the usual time. */
  public void expectTerminated(ActorRef<?> actor) {
    expectTerminated(actor, getRemainingOrDefault());
  }

  /** Waits for the actor's end, and leaves the probe's messages where they are. */
  public void expectTerminated(ActorRef<?> actor, Duration timeout) {
    awaitEnd(actor, timeout, system.scheduler());
  }

  static void awaitEnd(ActorRef<?> actor, Duration timeout, Scheduler clock) {
    ProbeQueue<Done> end = new ProbeQueue<>();
    Cancellable watch =
        Check.notNull(actor, "actor").onTermination(() -> end.add(Done.getInstance()));
    if (end.poll(timeout, clock) == null) {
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
