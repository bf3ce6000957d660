package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.function.Creator;
import dev.weir.function.Effect;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.function.Procedure;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Signal;
import java.util.Optional;

/** Makes behaviours. A handler returns the behaviour for the next message, never null. */
public final class Behaviors {
  private static final Behavior<Object> STOPPED = new Instruction.Stop<>(null);
  private static final Behavior<Object> EMPTY = receiveMessage(message -> unhandled());
  private static final Behavior<Object> IGNORE =
      receive((context, message) -> same(), (context, signal) -> same());

  private Behaviors() {}

  /** Calls {@code factory} inside the actor when it starts, and again when it is restarted. */
  public static <T> Behavior<T> setup(
      Function<? super ActorContext<T>, ? extends Behavior<T>> factory) {
    return new Instruction.Setup<>(Check.notNull(factory, "factory"));
  }

  /** Handles each message with a function, which returns the next behaviour. */
  public static <T> Behavior<T> receiveMessage(
      Function<? super T, ? extends Behavior<T>> onMessage) {
    Check.notNull(onMessage, "onMessage");
    return new ExtensibleBehavior<>() {
      @Override
      public Behavior<T> receive(ActorContext<T> context, T message) throws Exception {
        return onMessage.apply(message);
      }
    };
  }

  /** As {@link #receiveMessage}, for a behaviour that stays the same. */
  public static <T> Behavior<T> receiveMessageWithSame(Procedure<? super T> onMessage) {
    Check.notNull(onMessage, "onMessage");
    return receiveMessage(
        message -> {
          onMessage.apply(message);
          return same();
        });
  }

  /** As {@link #receiveMessage}, for a function that needs the actor's context too. */
  public static <T> Behavior<T> receive(
      Function2<? super ActorContext<T>, ? super T, ? extends Behavior<T>> onMessage) {
    return receive(onMessage, (context, signal) -> unhandled());
  }

  /** As {@link #receive(Function2)}, with a second function for signals. */
  public static <T> Behavior<T> receive(
      Function2<? super ActorContext<T>, ? super T, ? extends Behavior<T>> onMessage,
      Function2<? super ActorContext<T>, ? super Signal, ? extends Behavior<T>> onSignal) {
    Check.notNull(onMessage, "onMessage");
    Check.notNull(onSignal, "onSignal");
    return new ExtensibleBehavior<>() {
      @Override
      public Behavior<T> receive(ActorContext<T> context, T message) throws Exception {
        return onMessage.apply(context, message);
      }

      @Override
      public Behavior<T> receiveSignal(ActorContext<T> context, Signal signal) throws Exception {
        return onSignal.apply(context, signal);
      }
    };
  }

  /** A builder of cases; {@code type} only tells the compiler what the messages are. */
  public static <T> ReceiveBuilder<T> receive(Class<T> type) {
    Check.notNull(type, "type");
    return ReceiveBuilder.create();
  }

  /** Handles signals, and leaves every message unhandled. */
  public static <T> Behavior<T> receiveSignal(
      Function2<? super ActorContext<T>, ? super Signal, ? extends Behavior<T>> onSignal) {
    return receive((context, message) -> unhandled(), onSignal);
  }

  /** Keeps the present behaviour. */
  public static <T> Behavior<T> same() {
    return Instruction.SAME.narrow();
  }

  /** Keeps the present behaviour, and makes the message a dead letter. */
  public static <T> Behavior<T> unhandled() {
    return Instruction.UNHANDLED.narrow();
  }

  /** Stops the children and then the actor, whose last behaviour gets {@link PostStop}. */
  public static <T> Behavior<T> stopped() {
    return STOPPED.narrow();
  }

  /** As {@link #stopped()}, and runs {@code postStop} after that signal. */
  public static <T> Behavior<T> stopped(Effect postStop) {
    return new Instruction.Stop<>(Check.notNull(postStop, "postStop"));
  }

  /** Leaves every message and signal unhandled. */
  public static <T> Behavior<T> empty() {
    return EMPTY.narrow();
  }

  /** Takes every message and signal, and does nothing. */
  public static <T> Behavior<T> ignore() {
    return IGNORE.narrow();
  }

  /** As {@link #setup}, with the actor's timers. */
  public static <T> Behavior<T> withTimers(
      Function<? super TimerScheduler<T>, ? extends Behavior<T>> factory) {
    Check.notNull(factory, "factory");
    return setup(context -> factory.apply(context.timers()));
  }

  /** As {@link #setup}, with a new stash for at most {@code capacity} messages. */
  public static <T> Behavior<T> withStash(
      int capacity, Function<? super StashBuffer<T>, ? extends Behavior<T>> factory) {
    Check.atLeast(1, capacity, "capacity");
    Check.notNull(factory, "factory");
    return setup(context -> factory.apply(context.newStash(capacity)));
  }

  /**
   * Puts an interceptor before {@code behavior} and those that follow it. Each start of the result
   * makes a new one; a supervisor inside {@code behavior} keeps it, and decides about its failures
   * too. An unstashed message does not pass it a second time.
   */
  public static <O, I> Behavior<O> intercept(
      Creator<? extends BehaviorInterceptor<O, I>> interceptor, Behavior<I> behavior) {
    Check.notNull(interceptor, "interceptor");
    Instruction.requireInitial(behavior);
    return setup(
        context ->
            Intercepted.start(
                context, Check.notNull(interceptor.create(), "An interceptor"), behavior));
  }

  /** Tells {@code monitor} each message of this type, before the behaviour handles it. */
  public static <T> Behavior<T> monitor(
      Class<T> type, ActorRef<? super T> monitor, Behavior<T> behavior) {
    BehaviorInterceptor<T, T> interceptor = Interceptors.monitor(type, monitor);
    return intercept(() -> interceptor, behavior);
  }

  /**
   * Gives a behaviour another type of message. One for which the function gives nothing is
   * unhandled. Messages that are not of {@code type}, such as those of the behaviour's own timers,
   * reach it as they are.
   */
  public static <O, I> Behavior<O> transformMessages(
      Class<O> type,
      Behavior<I> behavior,
      Function<? super O, ? extends Optional<? extends I>> transform) {
    BehaviorInterceptor<O, I> interceptor = Interceptors.transform(type, transform);
    return intercept(() -> interceptor, behavior);
  }

  /** Logs each message and signal at {@code DEBUG}, before the behaviour handles it. */
  public static <T> Behavior<T> logMessages(Behavior<T> behavior) {
    return logMessages(LogOptions.create(), behavior);
  }

  /** As {@link #logMessages(Behavior)}, with other options. */
  @SuppressWarnings("unchecked") // The interceptor only passes messages on.
  public static <T> Behavior<T> logMessages(LogOptions options, Behavior<T> behavior) {
    BehaviorInterceptor<Object, Object> interceptor = Interceptors.log(options);
    return intercept(() -> interceptor, (Behavior<Object>) behavior).narrow();
  }

  /**
   * Decides about the failures of {@code behavior} and of those that follow it. An actor without a
   * fitting supervisor stops, as it does on a {@link VirtualMachineError} or {@link LinkageError}.
   * Of the supervisors that fit, the newest decides, and a restart goes back to its behaviour.
   * Equal ones count their restarts together and do not pile up, so each state may supervise
   * itself.
   */
  public static <T> Supervise<T> supervise(Behavior<T> behavior) {
    return new Supervise<>(Instruction.requireInitial(behavior));
  }

  /** A behaviour that waits to be told its strategy. */
  public static final class Supervise<T> {
    private final Behavior<T> behavior;

    private Supervise(Behavior<T> behavior) {
      this.behavior = behavior;
    }

    /** Applies {@code strategy} to failures of this class and its subclasses. */
    public SuperviseBehavior<T> onFailure(
        Class<? extends Throwable> type, SupervisorStrategy strategy) {
      return new SuperviseBehavior<>(behavior, type, strategy);
    }

    /** For every kind of failure. */
    public Behavior<T> onFailure(SupervisorStrategy strategy) {
      return onFailure(Throwable.class, strategy);
    }
  }
}
