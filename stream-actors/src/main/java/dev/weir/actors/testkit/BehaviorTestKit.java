package dev.weir.actors.testkit;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behavior;
import dev.weir.actors.internal.StepwiseEnvironment;
import dev.weir.runtime.ActorRef;
import dev.weir.stage.Materializer;
import dev.weir.testkit.CallingThreadDispatcher;
import dev.weir.testkit.Simulation;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;

/**
 * Runs a real actor step by step, on the calling thread and on virtual time. A message is handled
 * before its send returns, but each spawn, at any depth, is a {@link SpawnTask} that waits until
 * the test runs it. For one thread.
 */
public final class BehaviorTestKit<T> implements AutoCloseable {
  private final Simulation clock = Simulation.create(0);
  private final Queue<SpawnTask<?>> spawns = new ArrayDeque<>();
  private final ActorSystem<T> system;
  private boolean alive = true;

  private BehaviorTestKit(Behavior<T> behavior) {
    Materializer environment =
        clock
            .materializerBuilder()
            .dispatcher(CallingThreadDispatcher.instance())
            .blockingDispatcher(CallingThreadDispatcher.instance())
            .build();
    system =
        ActorSystem.create(
            behavior,
            "test",
            new StepwiseEnvironment(environment, child -> spawns.add(new SpawnTask<>(child))));
    system.onTermination(() -> alive = false);
  }

  /** Starts {@code behavior} as the guardian of a system of its own. */
  public static <T> BehaviorTestKit<T> create(Behavior<T> behavior) {
    return new BehaviorTestKit<>(behavior);
  }

  public ActorRef<T> getRef() {
    return system;
  }

  /** For probes, streams and the receptionist. */
  public ActorSystem<T> system() {
    return system;
  }

  /** Has the actor handle a message. */
  public void run(T message) {
    system.tell(message);
  }

  public boolean isAlive() {
    return alive;
  }

  /** Moves the clock on, and runs the timers that fall due. */
  public void advance(Duration duration) {
    clock.advance(duration);
  }

  /** The spawns that {@link #expectSpawn} has not yet taken, oldest first. */
  public List<SpawnTask<?>> spawns() {
    return List.copyOf(spawns);
  }

  /**
   * Takes the oldest spawn, without running it.
   *
   * @throws AssertionError if there is none
   */
  public SpawnTask<?> expectSpawn() {
    SpawnTask<?> task = spawns.poll();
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

  /** Terminates the system. Children whose tasks were not run never start. */
  @Override
  public void close() {
    system.terminate();
  }
}
