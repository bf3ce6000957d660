package dev.weir.actors.delivery;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.internal.Check;
import dev.weir.runtime.ActorRef;
import java.time.Duration;
import java.util.Optional;

/**
 * Takes one producer's messages, and sees to it that a {@link ConsumerController} gets each of them
 * in order. It keeps a message until that is confirmed. If it stops first, a message that no {@link
 * DurableProducerQueue} has stored becomes a dead letter.
 */
public final class ProducerController {
  private ProducerController() {}

  /** Anything that the controller takes. */
  public sealed interface Command<A> permits Start, RegisterConsumer, Wire.Request {}

  /** Names the producer, which must be local. A later one replaces it. */
  public record Start<A>(ActorRef<RequestNext<A>> producer) implements Command<A> {
    /** Refuses a producer that is null or not local. */
    public Start {
      Requirements.local(producer, "producer");
    }
  }

  /**
   * Sends everything unconfirmed, and all that follows, to this controller. If that stops, the
   * latest earlier one that still lives takes over.
   */
  public record RegisterConsumer<A>(ActorRef<ConsumerController.Command<A>> consumerController)
      implements Command<A> {
    /** Refuses a null controller. */
    public RegisterConsumer {
      Check.notNull(consumerController, "consumerController");
    }
  }

  /**
   * Allows one message, to either ref; one more fails the controller. It does not say that the
   * message before it has been stored.
   *
   * @param currentSeqNr the number that the message will get
   */
  public record RequestNext<A>(
      String producerId,
      long currentSeqNr,
      long confirmedSeqNr,
      ActorRef<A> sendNextTo,
      ActorRef<MessageWithConfirmation<A>> askNextTo) {}

  /**
   * A message whose sequence number goes to {@code replyTo} once it is stored or, without a durable
   * queue, confirmed.
   */
  public record MessageWithConfirmation<A>(A message, ActorRef<? super Long> replyTo) {
    /** Refuses a null message or {@code replyTo}. */
    public MessageWithConfirmation {
      Check.notNull(message, "message");
      Check.notNull(replyTo, "replyTo");
    }
  }

  /** As {@link #create(Class, String, Optional, Settings)}, with the default settings. */
  public static <A> Behavior<Command<A>> create(
      Class<A> messageClass,
      String producerId,
      Optional<? extends DurableProducerQueue<A>> durableQueue) {
    return create(messageClass, producerId, durableQueue, Settings.create());
  }

  /** The id has 1 to 255 characters, and names the producer's messages in the queue. */
  public static <A> Behavior<Command<A>> create(
      Class<A> messageClass,
      String producerId,
      Optional<? extends DurableProducerQueue<A>> durableQueue,
      Settings settings) {
    ProducerActor.Setup<A> setup =
        new ProducerActor.Setup<>(messageClass, producerId, durableQueue, settings);
    return Behaviors.<Object>setup(
            context -> Behaviors.withTimers(timers -> new PointToPoint<>(context, timers, setup)))
        .narrow();
  }

  /** {@code RequestNext.class} with its type argument, for a message adapter. */
  @SuppressWarnings("unchecked") // A class has no type arguments.
  public static <A> Class<RequestNext<A>> requestNextClass() {
    return (Class<RequestNext<A>>) (Class<?>) RequestNext.class;
  }

  /** Immutable. */
  public static final class Settings {
    private final int retryAttempts;
    private final Duration requestTimeout;
    private final Duration resendFirstInterval;

    private Settings(int retryAttempts, Duration requestTimeout, Duration resendFirstInterval) {
      this.retryAttempts = retryAttempts;
      this.requestTimeout = requestTimeout;
      this.resendFirstInterval = resendFirstInterval;
    }

    /** The defaults. */
    public static Settings create() {
      return new Settings(10, Duration.ofSeconds(3), Duration.ofSeconds(1));
    }

    /** The same as {@link #create()}: a system has no configuration. */
    public static Settings create(ActorSystem<?> system) {
      Check.notNull(system, "system");
      return create();
    }

    /** After this many failed calls of the queue in a row the controller fails. 10 by default. */
    public Settings withDurableQueueRetryAttempts(int attempts) {
      return new Settings(
          Check.atLeast(1, attempts, "attempts"), requestTimeout, resendFirstInterval);
    }

    /**
     * How long the queue waits for its database, and the longest pause between two attempts. 3
     * seconds by default.
     */
    public Settings withDurableQueueRequestTimeout(Duration timeout) {
      return new Settings(retryAttempts, Check.positive(timeout, "timeout"), resendFirstInterval);
    }

    /** How often a consumer controller is greeted until it answers. 1 second by default. */
    public Settings withDurableQueueResendFirstInterval(Duration interval) {
      return new Settings(retryAttempts, requestTimeout, Check.positive(interval, "interval"));
    }

    /** The value of {@link #withDurableQueueRetryAttempts}. */
    public int durableQueueRetryAttempts() {
      return retryAttempts;
    }

    /** The value of {@link #withDurableQueueRequestTimeout}. */
    public Duration durableQueueRequestTimeout() {
      return requestTimeout;
    }

    /** The value of {@link #withDurableQueueResendFirstInterval}. */
    public Duration durableQueueResendFirstInterval() {
      return resendFirstInterval;
    }
  }
}
