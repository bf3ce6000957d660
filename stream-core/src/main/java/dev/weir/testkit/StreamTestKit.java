package dev.weir.testkit;

import dev.weir.internal.materialize.Delegates;
import dev.weir.internal.materialize.Engine;
import dev.weir.internal.util.Durations;
import dev.weir.snapshot.StageSnapshot;
import dev.weir.stage.Materializer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Checks on a materializer as a whole. */
public final class StreamTestKit {
  private static final Duration PAUSE = Duration.ofMillis(2);

  private StreamTestKit() {}

  /** As {@link #assertAllStagesStopped(Materializer, Duration)}, waiting ten seconds. */
  public static void assertAllStagesStopped(Materializer materializer) {
    assertAllStagesStopped(materializer, Signals.PATIENCE);
  }

  /**
   * Waits for every stage to stop; in a {@link Simulation}, by driving it for that much virtual
   * time at most.
   *
   * @throws AssertionError listing the stages that are left, each with its place of declaration
   */
  public static void assertAllStagesStopped(Materializer materializer, Duration timeout) {
    if (!(Delegates.innermost(materializer) instanceof Engine engine)) {
      throw new IllegalArgumentException(
          "materializer must come from Materializer's own factories");
    }
    if (await(engine, engine::isIdle, timeout)) {
      return;
    }
    List<String> left =
        Snapshots.of(engine).streams().stream()
            .flatMap(stream -> stream.stages().stream())
            .map(StageSnapshot::describe)
            .toList();
    if (!left.isEmpty()) {
      throw new AssertionError(
          "Expected all stages to have stopped, but these are left:\n  "
              + String.join("\n  ", left));
    }
  }

  private static boolean await(Engine engine, BooleanSupplier done, Duration timeout) {
    if (engine.scheduler() instanceof SimulatedRuntime simulation) {
      return simulation.runUntil(done, timeout);
    }
    long deadline = System.nanoTime() + Durations.nanos(timeout);
    while (!done.getAsBoolean()) {
      if (System.nanoTime() - deadline >= 0) {
        return false;
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    }
    return true;
  }
}
