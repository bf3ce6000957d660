package dev.weir.monitor;

import static java.util.Objects.requireNonNull;

import dev.weir.runtime.Cancellable;
import dev.weir.stage.Materializer;
import dev.weir.stage.RunContext;
import dev.weir.stage.StreamObserver;
import io.micrometer.context.ContextRegistry;
import io.micrometer.context.ContextSnapshot;
import io.micrometer.context.ContextSnapshotFactory;

/**
 * Gives a stream's code the thread-local state, such as the MDC or a trace id, of the thread that
 * called {@code run()}: on every island, in substreams and restarted graphs, and in {@code
 * mapBlocking}. What that thread did not have, the stream does not see either.
 */
public final class ContextPropagation implements AutoCloseable {
  private final Cancellable observation;

  private ContextPropagation(Cancellable observation) {
    this.observation = observation;
  }

  /**
   * For streams that are run from now on, and the thread-locals in Micrometer's global registry.
   */
  public static ContextPropagation start(Materializer materializer) {
    return start(materializer, ContextRegistry.getInstance());
  }

  /** For streams that are run from now on, and the thread-locals in {@code registry}. */
  public static ContextPropagation start(Materializer materializer, ContextRegistry registry) {
    requireNonNull(materializer, "materializer must not be null");
    ContextSnapshotFactory snapshots =
        ContextSnapshotFactory.builder()
            .contextRegistry(requireNonNull(registry, "registry must not be null"))
            .clearMissing(true) // Or a turn would see what its thread had from another stream.
            .build();
    return new ContextPropagation(
        materializer.observe(
            new StreamObserver() {
              @Override
              public RunContext captureContext() {
                ContextSnapshot captured = snapshots.captureAll();
                return captured::setThreadLocals;
              }
            }));
  }

  /** Streams that are run after this carry no context. Those that are running keep theirs. */
  @Override
  public void close() {
    observation.cancel();
  }
}
