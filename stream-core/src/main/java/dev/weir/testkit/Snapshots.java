package dev.weir.testkit;

import dev.weir.snapshot.Snapshot;
import dev.weir.stage.Materializer;
import java.util.concurrent.CompletableFuture;

/** Waits for the snapshots that go into the messages of failed expectations. */
final class Snapshots {
  private Snapshots() {}

  static Snapshot of(Materializer materializer) {
    CompletableFuture<Snapshot> snapshot = materializer.snapshot().toCompletableFuture();
    return materializer.scheduler() instanceof SimulatedRuntime simulation
        ? await(snapshot, simulation)
        : snapshot.join();
  }

  /** In a simulation this covers all its materializers, since a hub may join their streams. */
  static String explain(Materializer materializer) {
    return materializer.scheduler() instanceof SimulatedRuntime simulation
        ? await(simulation.snapshot(), simulation).explain()
        : of(materializer).explain();
  }

  private static Snapshot await(CompletableFuture<Snapshot> snapshot, SimulatedRuntime simulation) {
    simulation.runUntil(snapshot::isDone);
    return snapshot.join();
  }
}
