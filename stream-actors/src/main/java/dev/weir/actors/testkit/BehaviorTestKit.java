package dev.weir.actors.testkit;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behavior;
import dev.weir.actors.internal.Check;
import dev.weir.actors.internal.PendingChild;
import dev.weir.actors.internal.Refs;
import dev.weir.actors.internal.StepwiseEnvironment;
import dev.weir.runtime.ActorPath;
import dev.weir.runtime.ActorRef;
import dev.weir.stage.Materializer;
import dev.weir.testkit.CallingThreadDispatcher;
import dev.weir.testkit.Simulation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs a real actor step by step, on the calling thread and on virtual time. A message is handled
 * before its send returns, but each spawn, at any depth, is a {@link SpawnTask} that waits until
 * the test runs it. What the actor does through its context is recorded as {@link Effect}s. For one
 * thread.
 */
public final class BehaviorTestKit<T> implements AutoCloseable {
  private final Simulation clock;
  private final Recorder recorder;
  private final ActorSystem<?> system;
  private final ActorRef<T> ref;

  private BehaviorTestKit(
      Simulation clock, Recorder recorder, ActorSystem<?> system, ActorRef<T> ref) {
    this.clock = clock;
    this.recorder = recorder;
    this.system = system;
    this.ref = ref;
  }

  /** Starts {@code behavior} as the guardian of a system of its own. */
  public static <T> BehaviorTestKit<T> create(Behavior<T> behavior) {
    Simulation clock = Simulation.create(0);
    Recorder recorder = new Recorder();
    Materializer environment =
        clock
            .materializerBuilder()
            .dispatcher(CallingThreadDispatcher.instance())
            .blockingDispatcher(CallingThreadDispatcher.instance())
            .build();
    ActorSystem<T> system =
        ActorSystem.create(behavior, "test", new StepwiseEnvironment(environment, recorder));
    return new BehaviorTestKit<>(clock, recorder, system, system);
  }

  /** The ref of the actor under test. */
  public ActorRef<T> getRef() {
    return ref;
  }

  /** For probes, streams and the receptionist. It is the top actor's ref, also in a child's kit. */
  @SuppressWarnings("unchecked") // True of the top kit; a child's is told through getRef().
  public ActorSystem<T> system() {
    return (ActorSystem<T>) system;
  }

  /** Has the actor handle a message. */
  public void run(T message) {
    ref.tell(message);
  }

  /** Whether the actor has not stopped. */
  public boolean isAlive() {
    return !Refs.hasStopped(ref);
  }

  /** Moves the clock on, and runs the timers that fall due. */
  public void advance(Duration duration) {
    clock.advance(duration);
  }

  /** The spawns that {@link #expectSpawn} has not yet taken, oldest first. */
  public List<SpawnTask<?>> spawns() {
    return List.copyOf(recorder.spawns);
  }

  /**
   * Takes the oldest spawn, without running it.
   *
   * @throws AssertionError if there is none
   */
  public SpawnTask<?> expectSpawn() {
    SpawnTask<?> task = recorder.spawns.poll();
    if (task == null) {
      throw new AssertionError("Expected a spawn, but there was none");
    }
    return task;
  }

  /** As {@link #expectSpawn()}, for a child that must have this name. */
  public SpawnTask<?> expectSpawn(String name) {
    SpawnTask<?> task = expectSpawn();
    if (!task.ref().path().name().equals(name)) {
      throw new AssertionError("Expected a spawn of '" + name + "', but got " + task.ref().path());
    }
    return task;
  }

  /** As {@link #expectSpawn()}, for a child that must have this very behaviour. */
  public <U> SpawnTask<U> expectSpawn(Behavior<U> behavior) {
    Check.notNull(behavior, "behavior");
    SpawnTask<U> task = typed(expectSpawn());
    if (task.behavior() != behavior) {
      throw new AssertionError(
          "Expected a spawn of "
              + behavior
              + ", but "
              + task.ref().path()
              + " has another behavior");
    }
    return task;
  }

  /** As {@link #expectSpawn()}; {@code type} only tells the compiler what the messages are. */
  public <U> SpawnTask<U> expectSpawn(Class<U> type) {
    Check.notNull(type, "type");
    return typed(expectSpawn());
  }

  /** Both {@link #expectSpawn(String)} and {@link #expectSpawn(Class)}. */
  public <U> SpawnTask<U> expectSpawn(String name, Class<U> type) {
    Check.notNull(type, "type");
    return typed(expectSpawn(name));
  }

  @SuppressWarnings("unchecked") // A behaviour does not know its type, so the test must.
  private static <U> SpawnTask<U> typed(SpawnTask<?> task) {
    return (SpawnTask<U>) task;
  }

  /** Whether there are effects that the test has not taken yet. */
  public boolean hasEffects() {
    return !recorder.effectsOf(ref).isEmpty();
  }

  /** Takes the actor's oldest effect; {@link Effect.NoEffects} if there is none. */
  public Effect getEffect() {
    Effect oldest = recorder.effectsOf(ref).poll();
    return oldest == null ? Effects.noEffects() : oldest;
  }

  /** Takes all the actor's effects, oldest first. */
  public List<Effect> getAllEffects() {
    List<Effect> all = new ArrayList<>();
    while (hasEffects()) {
      all.add(getEffect());
    }
    return all;
  }

  /** Takes the oldest effect, which must be this one. */
  public void expectEffect(Effect expected) {
    Check.notNull(expected, "expected");
    Effect effect = getEffect();
    if (!expected.equals(effect)) {
      throw new AssertionError("Expected " + expected + ", but got " + effect);
    }
  }

  /** Takes the oldest effect, which must be of this class. */
  public <U extends Effect> U expectEffectClass(Class<U> type) {
    Check.notNull(type, "type");
    Effect effect = getEffect();
    if (!type.isInstance(effect)) {
      throw new AssertionError("Expected a " + type.getSimpleName() + ", but got " + effect);
    }
    return type.cast(effect);
  }

  /**
   * The messages that wait for a child that has not been run. It never gets those that are taken.
   */
  public <U> TestInbox<U> childInbox(String name) {
    PendingChild<?> child = child(ref.path().child(Check.notNull(name, "name")));
    return new TestInbox<>(child.ref().<U>unsafeUpcast(), child.messages());
  }

  /** As {@link #childInbox(String)}. */
  public <U> TestInbox<U> childInbox(ActorRef<U> child) {
    return new TestInbox<>(child, child(child).messages());
  }

  /**
   * Runs a child, which handles the messages that wait for it, and gives a kit with its effects.
   * All else is shared: the system, the clock, the spawns and the log.
   */
  public <U> BehaviorTestKit<U> childTestKit(ActorRef<U> child) {
    child(child).launch().run();
    return new BehaviorTestKit<>(clock, recorder, system, child);
  }

  private PendingChild<?> child(ActorRef<?> child) {
    PendingChild<?> latest = child(Check.notNull(child, "child").path());
    if (!latest.ref().equals(child)) {
      throw new AssertionError(child + " is not the present child of that name");
    }
    return latest;
  }

  private PendingChild<?> child(ActorPath path) {
    PendingChild<?> child = recorder.children.get(path);
    if (child == null || !path.parent().equals(ref.path())) {
      throw new AssertionError(ref.path() + " has spawned no child " + path);
    }
    return child;
  }

  /** The lines of the system's log, at every level, since the start or {@link #clearLog}. */
  public List<LoggingEvent> getAllLogEntries() {
    return List.copyOf(recorder.log);
  }

  /** Forgets the log lines that were recorded so far. */
  public void clearLog() {
    recorder.log.clear();
  }

  /** Terminates the system. Children whose tasks were not run never start. */
  @Override
  public void close() {
    system.terminate();
  }
}
