package dev.weir.actors.internal;

import dev.weir.actors.ActorSystem;
import dev.weir.function.Function;
import dev.weir.runtime.ActorRef;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Hears what actors do through their contexts. Each method's first argument is the one that acts.
 */
public interface ActorObserver {
  /** Before the guardian starts. */
  void onSystem(ActorSystem<?> system);

  /** The child starts only when the observer launches it. */
  <T> void onSpawn(ActorRef<?> actor, PendingChild<T> child);

  void onStop(ActorRef<?> actor, String childName);

  void onWatch(ActorRef<?> actor, ActorRef<?> other, @Nullable Object message);

  void onUnwatch(ActorRef<?> actor, ActorRef<?> other);

  <A, T> void onMessageAdapter(
      ActorRef<T> actor, Class<A> type, Function<? super A, ? extends T> adapter);

  void onReceiveTimeoutSet(ActorRef<?> actor, Duration timeout, Object message);

  void onReceiveTimeoutCancelled(ActorRef<?> actor);

  <U> void onScheduled(ActorRef<?> actor, Duration delay, ActorRef<U> target, U message);

  void onTimerScheduled(
      ActorRef<?> actor, Object key, Object message, Duration delay, boolean replaces);

  void onTimerCancelled(ActorRef<?> actor, Object key);
}
