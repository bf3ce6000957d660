package dev.weir.actors.testkit;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.internal.ActorLog;
import dev.weir.actors.internal.ActorObserver;
import dev.weir.actors.internal.PendingChild;
import dev.weir.function.Function;
import dev.weir.runtime.ActorPath;
import dev.weir.runtime.ActorRef;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** What the actors of one {@link BehaviorTestKit} and its child kits have done. */
final class Recorder implements ActorObserver {
  final Queue<SpawnTask<?>> spawns = new ConcurrentLinkedQueue<>();
  final Queue<LoggingEvent> log = new ConcurrentLinkedQueue<>();
  private final Map<ActorRef<?>, Queue<Effect>> effects = new ConcurrentHashMap<>();

  /** By path, the child that had it last. */
  final Map<ActorPath, PendingChild<?>> children = new ConcurrentHashMap<>();

  Queue<Effect> effectsOf(ActorRef<?> actor) {
    return effects.computeIfAbsent(actor, absent -> new ConcurrentLinkedQueue<>());
  }

  @Override
  public void onSystem(ActorSystem<?> system) {
    ((ActorLog) system.log())
        .listeners.add(
            (level, message, cause) ->
                log.add(new LoggingEvent(level, message, Optional.ofNullable(cause))));
  }

  @Override
  public <T> void onSpawn(ActorRef<?> actor, PendingChild<T> child) {
    ActorRef<T> ref = child.ref();
    children.put(ref.path(), child);
    spawns.add(new SpawnTask<>(child));
    effectsOf(actor)
        .add(
            child.anonymous()
                ? new Effect.SpawnedAnonymous<>(child.behavior(), child.props(), ref)
                : new Effect.Spawned<>(child.behavior(), ref.path().name(), child.props(), ref));
  }

  @Override
  public void onStop(ActorRef<?> actor, String childName) {
    effectsOf(actor).add(new Effect.Stopped(childName));
  }

  @Override
  public void onWatch(ActorRef<?> actor, ActorRef<?> other, @Nullable Object message) {
    effectsOf(actor)
        .add(
            message == null
                ? new Effect.Watched<>(other)
                : new Effect.WatchedWith<>(other, message));
  }

  @Override
  public void onUnwatch(ActorRef<?> actor, ActorRef<?> other) {
    effectsOf(actor).add(new Effect.Unwatched<>(other));
  }

  @Override
  public <A, T> void onMessageAdapter(
      ActorRef<T> actor, Class<A> type, Function<? super A, ? extends T> adapter) {
    effectsOf(actor).add(new Effect.MessageAdapter<A, T>(type, adapter));
  }

  @Override
  public void onReceiveTimeoutSet(ActorRef<?> actor, Duration timeout, Object message) {
    effectsOf(actor).add(new Effect.ReceiveTimeoutSet<>(timeout, message));
  }

  @Override
  public void onReceiveTimeoutCancelled(ActorRef<?> actor) {
    effectsOf(actor).add(new Effect.ReceiveTimeoutCancelled());
  }

  @Override
  public <U> void onScheduled(ActorRef<?> actor, Duration delay, ActorRef<U> target, U message) {
    effectsOf(actor).add(new Effect.Scheduled<>(delay, target, message));
  }

  @Override
  public void onTimerScheduled(
      ActorRef<?> actor, Object key, Object message, Duration delay, boolean replaces) {
    effectsOf(actor).add(new Effect.TimerScheduled<>(key, message, delay, replaces));
  }

  @Override
  public void onTimerCancelled(ActorRef<?> actor, Object key) {
    effectsOf(actor).add(new Effect.TimerCancelled(key));
  }
}
