package dev.weir.actors.delivery;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.ServiceKey;
import dev.weir.actors.internal.Check;
import dev.weir.runtime.ActorRef;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Hands one consumer the messages of producer controllers, one at a time, each after the one before
 * was confirmed. At most a window of each producer's messages waits here. It stops when its
 * consumer does.
 */
public final class ConsumerController {
  private ConsumerController() {}

  /** Anything that the controller takes. */
  public sealed interface Command<A>
      permits Start,
          RegisterToProducerController,
          DeliverThenStop,
          Wire.Offer,
          Wire.Sequenced,
          Wire.Close {}

  /** Names the consumer, which must be local. A later one gets the unconfirmed delivery again. */
  public record Start<A>(ActorRef<Delivery<A>> deliverTo) implements Command<A> {
    /** Refuses a consumer that is null or not local. */
    public Start {
      Requirements.local(deliverTo, "deliverTo");
    }
  }

  /** Sends {@link ProducerController.RegisterConsumer} until the producer controller answers. */
  public record RegisterToProducerController<A>(
      ActorRef<ProducerController.Command<A>> producerController) implements Command<A> {
    /** Refuses a null controller. */
    public RegisterToProducerController {
      Check.notNull(producerController, "producerController");
    }
  }

  /** Takes no more messages, and stops once those that wait are confirmed. */
  public record DeliverThenStop<A>() implements Command<A> {}

  /**
   * One message for the consumer.
   *
   * @param confirmTo confirms this message and no other, however often and late it is told
   * @param seqNr the producer's number for the message, which a redelivery keeps
   */
  public record Delivery<A>(
      A message, ActorRef<Confirmed> confirmTo, String producerId, long seqNr) {
    /** Tells {@link #confirmTo}. Any thread may call. */
    public void confirm() {
      confirmTo.tell(confirmed());
    }
  }

  /** Says that a delivery has been dealt with. */
  public enum Confirmed {
    /** The confirmation. */
    INSTANCE
  }

  /** What a consumer tells the controller when it has dealt with a {@link Delivery}. */
  public static Confirmed confirmed() {
    return Confirmed.INSTANCE;
  }

  /** As {@link #create(Settings)}, with the default settings. */
  public static <A> Behavior<Command<A>> create() {
    return create(Settings.create());
  }

  /** A controller for one consumer, which it learns of from a {@link Start}. */
  public static <A> Behavior<Command<A>> create(Settings settings) {
    return behavior(null, settings);
  }

  /** As {@link #create(ServiceKey, Settings)}, with the default settings. */
  public static <A> Behavior<Command<A>> create(ServiceKey<Command<A>> serviceKey) {
    return create(serviceKey, Settings.create());
  }

  /** A worker's controller, which registers with the receptionist when it is created. */
  public static <A> Behavior<Command<A>> create(
      ServiceKey<Command<A>> serviceKey, Settings settings) {
    return behavior(Check.notNull(serviceKey, "serviceKey"), settings);
  }

  private static <A> Behavior<Command<A>> behavior(
      @Nullable ServiceKey<Command<A>> key, Settings settings) {
    Check.notNull(settings, "settings");
    return Behaviors.<Object>setup(
            context ->
                Behaviors.withTimers(timers -> new ConsumerActor<>(context, timers, key, settings)))
        .narrow();
  }

  /** {@code Delivery.class} with its type argument, for a message adapter. */
  @SuppressWarnings("unchecked") // A class has no type arguments.
  public static <A> Class<Delivery<A>> deliveryClass() {
    return (Class<Delivery<A>>) (Class<?>) Delivery.class;
  }

  /** {@code Command.class} with its type argument, for a {@link ServiceKey}. */
  @SuppressWarnings("unchecked") // A class has no type arguments.
  public static <A> Class<Command<A>> serviceKeyClass() {
    return (Class<Command<A>>) (Class<?>) Command.class;
  }

  /** Immutable. */
  public static final class Settings {
    private final int window;
    private final Duration resendMin;
    private final Duration resendMax;
    private final boolean onlyFlowControl;
    private final @Nullable Duration confirmationTimeout;

    private Settings(
        int window,
        Duration resendMin,
        Duration resendMax,
        boolean onlyFlowControl,
        @Nullable Duration confirmationTimeout) {
      this.window = window;
      this.resendMin = resendMin;
      this.resendMax = resendMax;
      this.onlyFlowControl = onlyFlowControl;
      this.confirmationTimeout = confirmationTimeout;
    }

    /** The defaults. */
    public static Settings create() {
      return new Settings(50, Duration.ofSeconds(2), Duration.ofSeconds(30), false, null);
    }

    /** The same as {@link #create()}: a system has no configuration. */
    public static Settings create(ActorSystem<?> system) {
      Check.notNull(system, "system");
      return create();
    }

    /** How many of a producer's messages may be unconfirmed. 50 by default. */
    public Settings withFlowControlWindow(int size) {
      Check.atLeast(1, size, "size");
      return new Settings(size, resendMin, resendMax, onlyFlowControl, confirmationTimeout);
    }

    /** How long a silence lasts before the controllers look for a loss. 2 seconds by default. */
    public Settings withResendIntervalMin(Duration interval) {
      Duration min = Check.positive(interval, "interval");
      return new Settings(window, min, resendMax, onlyFlowControl, confirmationTimeout);
    }

    /** While the silence goes on, the interval doubles up to this. 30 seconds by default. */
    public Settings withResendIntervalMax(Duration interval) {
      Duration max = Check.positive(interval, "interval");
      return new Settings(window, resendMin, max, onlyFlowControl, confirmationTimeout);
    }

    /**
     * If true, the producer keeps nothing for resending, and a lost or overtaken message is
     * skipped. Work pulling and producers with a durable queue resend all the same.
     */
    public Settings withOnlyFlowControl(boolean only) {
      return new Settings(window, resendMin, resendMax, only, confirmationTimeout);
    }

    /** Repeats a delivery each time it has been unconfirmed for this long. Off by default. */
    public Settings withConfirmationTimeout(Duration timeout) {
      return new Settings(
          window, resendMin, resendMax, onlyFlowControl, Check.positive(timeout, "timeout"));
    }

    /** The value of {@link #withFlowControlWindow}. */
    public int flowControlWindow() {
      return window;
    }

    /** The value of {@link #withResendIntervalMin}. */
    public Duration resendIntervalMin() {
      return resendMin;
    }

    /** The value of {@link #withResendIntervalMax}. */
    public Duration resendIntervalMax() {
      return resendMax;
    }

    /** The value of {@link #withOnlyFlowControl}. */
    public boolean onlyFlowControl() {
      return onlyFlowControl;
    }

    /** The value of {@link #withConfirmationTimeout}, or nothing if that is off. */
    public Optional<Duration> confirmationTimeout() {
      return Optional.ofNullable(confirmationTimeout);
    }

    Duration resendIntervalAfter(Duration last) {
      Duration doubled = last.multipliedBy(2);
      Duration capped = doubled.compareTo(resendMax) < 0 ? doubled : resendMax;
      return capped.compareTo(resendMin) > 0 ? capped : resendMin;
    }
  }
}
