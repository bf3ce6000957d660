package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.runtime.Signal;

/**
 * Stands before a behaviour and those that follow it, and sees what they are sent: see {@link
 * Behaviors#intercept}. It runs inside the actor, so it may keep state in fields.
 *
 * @param <Outer> the messages that it takes
 * @param <Inner> the messages of the behaviour behind it
 */
public abstract class BehaviorInterceptor<Outer, Inner> {
  /** Starts the behaviour behind the interceptor. */
  public interface PreStartTarget<T> {
    /** Starts the behaviour behind the interceptor, and returns the started one. */
    Behavior<T> start(TypedActorContext<?> context);
  }

  /** Hands a message to the behaviour behind the interceptor. */
  public interface ReceiveTarget<T> {
    /** Lets the behaviour handle the message, and returns the next behaviour. */
    Behavior<T> apply(TypedActorContext<?> context, T message);
  }

  /** Hands a signal to the behaviour behind the interceptor. */
  public interface SignalTarget<T> {
    /** Lets the behaviour handle the signal, and returns the next behaviour. */
    Behavior<T> apply(TypedActorContext<?> context, Signal signal);
  }

  private final Class<Outer> messageClass;

  /** Messages that are not of this class go straight to the behaviour. */
  protected BehaviorInterceptor(Class<Outer> messageClass) {
    this.messageClass = Check.boxed(messageClass, "messageClass");
  }

  /** The class of the messages that it intercepts. */
  public final Class<Outer> interceptMessageClass() {
    return messageClass;
  }

  /** Called in place of the behaviour's start. By default it starts {@code target}. */
  public Behavior<Inner> aroundStart(TypedActorContext<Outer> context, PreStartTarget<Inner> target)
      throws Exception {
    return target.start(context);
  }

  /**
   * Returns the behaviour for the next message: what the target returns, or {@link Behaviors#same}
   * to keep the message from it. What the behaviour throws comes out of the target as it is, even
   * if it is checked.
   */
  public abstract Behavior<Inner> aroundReceive(
      TypedActorContext<Outer> context, Outer message, ReceiveTarget<Inner> target)
      throws Exception;

  /** Called in place of the behaviour, for each signal. By default it passes the signal on. */
  public Behavior<Inner> aroundSignal(
      TypedActorContext<Outer> context, Signal signal, SignalTarget<Inner> target)
      throws Exception {
    return target.apply(context, signal);
  }

  /**
   * Whether {@code other} does this one's job. If so, and a later behaviour comes with it, it takes
   * this one's place. A behaviour that intercepts each of its states needs that, or the
   * interceptors pile up. By default, an equal one is the same.
   */
  public boolean isSame(BehaviorInterceptor<Object, Object> other) {
    return equals(other);
  }
}
