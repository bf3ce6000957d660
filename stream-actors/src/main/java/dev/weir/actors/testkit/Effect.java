package dev.weir.actors.testkit;

import dev.weir.actors.Behavior;
import dev.weir.actors.Props;
import dev.weir.function.Function;
import dev.weir.runtime.ActorRef;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something that an actor in a {@link BehaviorTestKit} has done through its context or its timers.
 * {@link Effects} makes those that a test expects.
 */
public interface Effect {
  /** A named child. Its ref does not count for equality. */
  record Spawned<T>(Behavior<T> behavior, String childName, Props props, ActorRef<T> ref)
      implements Effect {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Spawned<?> that
          && behavior.equals(that.behavior)
          && childName.equals(that.childName)
          && props.equals(that.props);
    }

    @Override
    public int hashCode() {
      return Objects.hash(behavior, childName, props);
    }
  }

  /** A child with a generated name. Its ref does not count for equality. */
  record SpawnedAnonymous<T>(Behavior<T> behavior, Props props, ActorRef<T> ref) implements Effect {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof SpawnedAnonymous<?> that
          && behavior.equals(that.behavior)
          && props.equals(that.props);
    }

    @Override
    public int hashCode() {
      return Objects.hash(behavior, props);
    }
  }

  /** The actor stopped its child of this name. */
  record Stopped(String childName) implements Effect {}

  /** The actor began to watch {@code other}. */
  record Watched<T>(ActorRef<T> other) implements Effect {}

  /** The actor began to watch {@code other}, and will get {@code message} when that stops. */
  record WatchedWith<U, T>(ActorRef<U> other, T message) implements Effect {}

  /** The actor ceased to watch {@code other}. */
  record Unwatched<T>(ActorRef<T> other) implements Effect {}

  /** The actor registered an adapter for the messages of a class. */
  record MessageAdapter<A, T>(Class<A> messageClass, Function<? super A, ? extends T> adaptFunction)
      implements Effect {}

  /** The actor asked for {@code message} whenever it has received nothing for {@code duration}. */
  record ReceiveTimeoutSet<T>(Duration duration, T message) implements Effect {}

  /** The actor turned its receive timeout off. */
  record ReceiveTimeoutCancelled() implements Effect {}

  /** A call of the context's {@code scheduleOnce}. */
  record Scheduled<U>(Duration duration, ActorRef<U> target, U message) implements Effect {}

  /**
   * A timer of any kind. {@link BehaviorTestKit#advance} fires it.
   *
   * @param duration until it first fires
   * @param overriding whether it replaced one with the same key
   */
  record TimerScheduled<U>(Object key, U msg, Duration duration, boolean overriding)
      implements Effect {}

  /** The actor cancelled the timer with this key. */
  record TimerCancelled(Object key) implements Effect {}

  /** What {@link BehaviorTestKit#getEffect} gives when none is left. */
  record NoEffects() implements Effect {}
}
