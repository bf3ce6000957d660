package dev.weir.actors.testkit;

import dev.weir.actors.Behavior;
import dev.weir.actors.Props;
import dev.weir.runtime.ActorRef;
import java.time.Duration;

/**
 * Makes effects for {@link BehaviorTestKit#expectEffect}. A behaviour must be the very same object.
 */
public final class Effects {
  private Effects() {}

  /** A child was spawned with this name and the default props. */
  public static <T> Effect.Spawned<T> spawned(Behavior<T> behavior, String childName) {
    return spawned(behavior, childName, Props.empty());
  }

  /** A child was spawned with this name and these props. */
  public static <T> Effect.Spawned<T> spawned(Behavior<T> behavior, String childName, Props props) {
    return new Effect.Spawned<>(behavior, childName, props, TestInbox.<T>create().getRef());
  }

  /** A child was spawned with a generated name and the default props. */
  public static <T> Effect.SpawnedAnonymous<T> spawnedAnonymous(Behavior<T> behavior) {
    return spawnedAnonymous(behavior, Props.empty());
  }

  /** A child was spawned with a generated name and these props. */
  public static <T> Effect.SpawnedAnonymous<T> spawnedAnonymous(Behavior<T> behavior, Props props) {
    return new Effect.SpawnedAnonymous<>(behavior, props, TestInbox.<T>create().getRef());
  }

  /** The child of this name was stopped. */
  public static Effect.Stopped stopped(String childName) {
    return new Effect.Stopped(childName);
  }

  /** The actor began to watch {@code other}. */
  public static <T> Effect.Watched<T> watched(ActorRef<T> other) {
    return new Effect.Watched<>(other);
  }

  /** The actor began to watch {@code other}, and will get {@code message} when that stops. */
  public static <U, T> Effect.WatchedWith<U, T> watchedWith(ActorRef<U> other, T message) {
    return new Effect.WatchedWith<>(other, message);
  }

  /** The actor ceased to watch {@code other}. */
  public static <T> Effect.Unwatched<T> unwatched(ActorRef<T> other) {
    return new Effect.Unwatched<>(other);
  }

  /** The actor set this receive timeout. */
  public static <T> Effect.ReceiveTimeoutSet<T> receiveTimeoutSet(Duration duration, T message) {
    return new Effect.ReceiveTimeoutSet<>(duration, message);
  }

  /** The actor scheduled {@code message} for {@code target}, after {@code delay}. */
  public static <U> Effect.Scheduled<U> scheduled(Duration delay, ActorRef<U> target, U message) {
    return new Effect.Scheduled<>(delay, target, message);
  }

  /** The actor has done nothing more. */
  public static Effect.NoEffects noEffects() {
    return new Effect.NoEffects();
  }
}
