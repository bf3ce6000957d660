package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.function.Effect;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.function.Procedure;
import dev.weir.runtime.Signal;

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

  public static <T> Behavior<T> receive(
      Function2<? super ActorContext<T>, ? super T, ? extends Behavior<T>> onMessage) {
    return receive(onMessage, (context, signal) -> unhandled());
  }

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
   * Decides about the failures of {@code behavior} and of those that follow it. An actor without a
   * fitting supervisor stops, as it does on a {@link VirtualMachineError} or {@link LinkageError}.
   * Of nested supervisors the innermost that fits decides; one that equals a supervisor already in
   * force is left out, so a recursive behaviour may supervise itself.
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
