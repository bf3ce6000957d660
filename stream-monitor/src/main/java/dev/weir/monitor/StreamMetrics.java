package dev.weir.monitor;

import static java.util.Objects.requireNonNull;

import dev.weir.monitor.internal.metrics.MetricsObserver;
import dev.weir.runtime.Cancellable;
import dev.weir.stage.Materializer;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.Tags;

/**
 * Micrometer meters for each stage of each stream that has a name: elements, time backpressured,
 * discards, buffer fill and restarts.
 *
 * <p>Runs of one name add up in the same meters, which are removed when the last of them ends. At
 * most 100 names have meters at one time, for 100 different stages each. A stage beyond that runs
 * unmetered, and is counted in {@code weir.stages.unmetered}.
 */
public final class StreamMetrics implements AutoCloseable {
  private final MetricsObserver observer;
  private final Cancellable observation;

  private StreamMetrics(Materializer materializer, MeterRegistry registry, Tags tags) {
    observer = new MetricsObserver(materializer, registry, tags);
    observation = materializer.observe(observer);
  }

  /**
   * Meters the named streams that are run from now on, until this is closed or the materializer has
   * terminated.
   *
   * @throws IllegalStateException if another {@code StreamMetrics} is open on this registry
   */
  public static StreamMetrics start(Materializer materializer, MeterRegistry registry) {
    return start(materializer, registry, Tags.empty());
  }

  /**
   * As {@link #start(Materializer, MeterRegistry)}, with {@code tags} on every meter. They tell
   * apart materializers that share a registry.
   *
   * @throws IllegalArgumentException if a key is {@code stream}, {@code stage}, {@code operator} or
   *     {@code site}
   * @throws IllegalStateException if another with these tags is open on this registry
   */
  public static StreamMetrics start(
      Materializer materializer, MeterRegistry registry, Iterable<? extends Tag> tags) {
    StreamMetrics metrics =
        new StreamMetrics(
            requireNonNull(materializer, "materializer must not be null"),
            requireNonNull(registry, "registry must not be null"),
            Tags.of(requireNonNull(tags, "tags must not be null")));
    materializer.whenTerminated().thenRun(metrics::close);
    return metrics;
  }

  /** Removes all its meters. The streams go on. */
  @Override
  public void close() {
    observation.cancel();
    observer.close();
  }
}
