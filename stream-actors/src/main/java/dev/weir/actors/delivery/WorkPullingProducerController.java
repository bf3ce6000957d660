package dev.weir.actors.delivery;

import dev.weir.Done;
import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.ServiceKey;
import dev.weir.actors.internal.Check;
import dev.weir.runtime.ActorRef;
import java.util.Optional;

/**
 * Gives each of one producer's messages to one of the workers that are registered under a service
 * key: to the one with the fewest unconfirmed, among those with demand. What a lost worker had not
 * confirmed goes to the others, so there is no order. Otherwise as {@link ProducerController}.
 */
public final class WorkPullingProducerController {
  private WorkPullingProducerController() {}

  /** Anything that the controller takes. */
  public sealed interface Command<A> permits Start, GetWorkerStats, Wire.Request {}

  /** Names the producer, which must be local. A later one replaces it. */
  public record Start<A>(ActorRef<RequestNext<A>> producer) implements Command<A> {
    /** Refuses a producer that is null or not local. */
    public Start {
      Requirements.local(producer, "producer");
    }
  }

  /** Asks how many workers the controller knows. */
  public record GetWorkerStats<A>(ActorRef<WorkerStats> replyTo) implements Command<A> {
    /** Refuses a null {@code replyTo}. */
    public GetWorkerStats {
      Check.notNull(replyTo, "replyTo");
    }
  }

  /** The answer to {@link GetWorkerStats}. */
  public record WorkerStats(int numberOfWorkers) {}

  /** Allows one message, to either ref; one more fails the controller. */
  public record RequestNext<A>(
      ActorRef<A> sendNextTo, ActorRef<MessageWithConfirmation<A>> askNextTo) {}

  /** A message that is answered once it is stored or, without a durable queue, confirmed. */
  public record MessageWithConfirmation<A>(A message, ActorRef<? super Done> replyTo) {
    /** Refuses a null message or {@code replyTo}. */
    public MessageWithConfirmation {
      Check.notNull(message, "message");
      Check.notNull(replyTo, "replyTo");
    }
  }

  /**
   * As {@link #create(Class, String, ServiceKey, Optional, Settings)}, with the default settings.
   */
  public static <A> Behavior<Command<A>> create(
      Class<A> messageClass,
      String producerId,
      ServiceKey<ConsumerController.Command<A>> workerServiceKey,
      Optional<? extends DurableProducerQueue<A>> durableQueue) {
    return create(messageClass, producerId, workerServiceKey, durableQueue, Settings.create());
  }

  /** The id has 1 to 255 characters, and names the producer's messages in the queue. */
  public static <A> Behavior<Command<A>> create(
      Class<A> messageClass,
      String producerId,
      ServiceKey<ConsumerController.Command<A>> workerServiceKey,
      Optional<? extends DurableProducerQueue<A>> durableQueue,
      Settings settings) {
    Check.notNull(workerServiceKey, "workerServiceKey");
    int bufferSize = Check.notNull(settings, "settings").bufferSize;
    ProducerActor.Setup<A> setup =
        new ProducerActor.Setup<>(messageClass, producerId, durableQueue, settings.producer);
    return Behaviors.<Object>setup(
            context ->
                Behaviors.withTimers(
                    timers ->
                        new WorkPulling<>(context, timers, setup, workerServiceKey, bufferSize)))
        .narrow();
  }

  /** {@code RequestNext.class} with its type argument, for a message adapter. */
  @SuppressWarnings("unchecked") // A class has no type arguments.
  public static <A> Class<RequestNext<A>> requestNextClass() {
    return (Class<RequestNext<A>>) (Class<?>) RequestNext.class;
  }

  /** Immutable. */
  public static final class Settings {
    private final int bufferSize;
    private final ProducerController.Settings producer;

    private Settings(int bufferSize, ProducerController.Settings producer) {
      this.bufferSize = bufferSize;
      this.producer = producer;
    }

    /** The defaults. */
    public static Settings create() {
      return new Settings(1000, ProducerController.Settings.create());
    }

    /** The same as {@link #create()}: a system has no configuration. */
    public static Settings create(ActorSystem<?> system) {
      Check.notNull(system, "system");
      return create();
    }

    /**
     * The producer is not asked for more while this many messages wait for the durable queue or for
     * a worker. 1,000 by default.
     */
    public Settings withBufferSize(int size) {
      return new Settings(Check.atLeast(1, size, "size"), producer);
    }

    /**
     * The settings that it shares with a {@link ProducerController}, such as the durable queue's.
     */
    public Settings withProducerControllerSettings(ProducerController.Settings settings) {
      return new Settings(bufferSize, Check.notNull(settings, "settings"));
    }

    /** The value of {@link #withBufferSize}. */
    public int bufferSize() {
      return bufferSize;
    }

    /** The value of {@link #withProducerControllerSettings}. */
    public ProducerController.Settings producerControllerSettings() {
      return producer;
    }
  }
}
